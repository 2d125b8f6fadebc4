#include "base/threshold.h"

bool thresholds_lowered;
