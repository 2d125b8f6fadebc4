/* A differential equation has no `if` and no `floor`. For a stretch of time in which nothing
 * switches, each has one outcome, and the model is smooth. */
#pragma once

#include "algebra/written/estimate.h"

typedef struct {
    gate_id gate;   /* a condition, a GATE_FLOOR, or a call of abs or sign */
    double outcome; /* a whole number; for a call, the sign of its argument */
} switch_setting;

/* Start from {0}, or set the first field. */
typedef struct {
    bool takes_signs; /* abs and sign are set too, where the estimator has the values */
    switch_setting *items;
    size_t length, capacity;
    gate_id unsettled; /* after a failure: the switch that has no outcome */
} switch_settings;

#define local_settings SCOPED(switch_settings_clear) switch_settings
void switch_settings_clear(switch_settings *s);

/* Appends to `out` the roots in another circuit, with each switch that they reach set as the
 * estimator finds it. False if that lacks a value, or a floor is not finite. */
bool circuit_set_switches(gate_list *out, circuit *to, switch_settings *settings,
                          const circuit *from, const gate_list *roots, estimator *e);

/* The same for the model of the estimator; or NULL. It lists the same parameters and inputs, though
 * some may no longer occur. */
model *model_set_switches(switch_settings *settings, estimator *e);
