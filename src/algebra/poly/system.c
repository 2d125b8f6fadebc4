#include "algebra/poly/system.h"

void poly_system_clear(poly_system *system)
{
    poly_list_clear(&system->equations);
    poly_list_clear(&system->inequations);
}
