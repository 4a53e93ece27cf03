/* What the interface promises, on three models in Q8.8 that share a program with their drivers. */
#include <assert.h>
#include <stdio.h>

#include "relay.h"
#include "relay_model.h"
#include "scale_model.h"
#include "scale.h"
#include "spin.h"
#include "spin_model.h"

static void parameters_ranges_and_faults(void)
{
    static struct scale_model model;
    const struct scale_model_order keep = {SCALE_MODEL_TAG_ORDER_KEEP, 0}, no_tag = {2, 0};
    const struct scale_model_order times = {SCALE_MODEL_TAG_ORDER_TIMES, 100 * SCALE_MODEL_FIXED_ONE};
    const struct scale_model_order too_large = {SCALE_MODEL_TAG_ORDER_TIMES, SCALE_MODEL_FIXED_MAX + 1};
    struct scale_model_params params = {SCALE_MODEL_FIXED_MIN - 1};
    scale_fixed result = 7; /* the driver's type is the model's */

    assert(scale_model_start(&model, &params, 1) == SCALE_MODEL_RANGE);
    assert(scale_model_run(&model) == SCALE_MODEL_STOPPED);
    assert(scale_model_write_order(&model, &keep) == SCALE_MODEL_STOPPED);
    params.base = scale_from_ratio(1, 2);
    assert(scale_model_start(&model, &params, 1) == SCALE_MODEL_OK);
    assert(scale_model_write_order(&model, &no_tag) == SCALE_MODEL_RANGE);
    assert(scale_model_write_order(&model, &too_large) == SCALE_MODEL_RANGE);
    assert(scale_model_read_result(&model, &result) == SCALE_MODEL_WANTS_ORDER && result == 7);

    /* The run that waits keeps its parameters, and no beat is overwritten. */
    params.base = 2 * SCALE_MODEL_FIXED_ONE;
    assert(scale_model_set_params(&model, &params) == SCALE_MODEL_OK);
    assert(scale_model_write_order(&model, &times) == SCALE_MODEL_OK);
    assert(scale_model_write_order(&model, &times) == SCALE_MODEL_OK);
    assert(scale_model_write_order(&model, &keep) == SCALE_MODEL_HAS_RESULT);
    assert(scale_model_run(&model) == SCALE_MODEL_HAS_RESULT);
    assert(scale_model_read_result(&model, &result) == SCALE_MODEL_OK && result == 50 * SCALE_MODEL_FIXED_ONE);
    assert(scale_model_faults(&model) == 0);
    assert(scale_model_read_result(&model, &result) == SCALE_MODEL_OK && result == SCALE_MODEL_FIXED_MAX);

    /* A fault stays until the next start. */
    assert(scale_model_write_order(&model, &keep) == SCALE_MODEL_OK);
    assert(scale_model_read_result(&model, &result) == SCALE_MODEL_OK && result == params.base);
    assert(scale_model_faults(&model) == SCALE_MODEL_FAULT_OVERFLOW);
    assert(scale_model_write_order(&model, &keep) == SCALE_MODEL_OK);
    assert(scale_model_start(&model, &params, 1) == SCALE_MODEL_OK);
    assert(scale_model_faults(&model) == 0 && scale_model_run(&model) == SCALE_MODEL_WANTS_ORDER);
}

static void a_paused_input_holds_up_only_its_reader(void)
{
    struct relay_model model;
    int32_t sent = 0;

    assert(relay_model_start(&model, 1) == RELAY_MODEL_OK);
    assert(relay_model_write_often(&model, 10) == RELAY_MODEL_OK);
    assert(relay_model_read_sent(&model, &sent) == RELAY_MODEL_WANTS_RARE);
    relay_model_pause_rare(&model);
    assert(relay_model_read_sent(&model, &sent) == RELAY_MODEL_OK && sent == 10);
    assert(relay_model_write_often(&model, 11) == RELAY_MODEL_OK);
    assert(relay_model_read_sent(&model, &sent) == RELAY_MODEL_OK && sent == 11);
    assert(relay_model_run(&model) == RELAY_MODEL_PAUSED);
    assert(relay_model_write_rare(&model, 12) == RELAY_MODEL_OK);
    assert(relay_model_read_sent(&model, &sent) == RELAY_MODEL_OK && sent == 12);
    assert(relay_model_run(&model) == RELAY_MODEL_DONE);
    assert(relay_model_write_rare(&model, 13) == RELAY_MODEL_DONE);
}

static void endless_work_returns_and_a_halt_stays(void)
{
    struct spin_model model;
    struct spin_model_params params = {-1};
    int32_t result = -1;

    assert(spin_model_start(&model, &params, 1) == SPIN_MODEL_OK);
    assert(spin_model_read_result(&model, &result) == SPIN_MODEL_AGAIN);
    params.depth = 3;
    assert(spin_model_set_params(&model, &params) == SPIN_MODEL_OK);
    assert(spin_model_read_result(&model, &result) == SPIN_MODEL_OK && result >= 0 && result <= 3);
    params.depth = 100;
    assert(spin_model_set_params(&model, &params) == SPIN_MODEL_OK);
    assert(spin_model_read_result(&model, &result) == SPIN_MODEL_HALTED);
    params.depth = 3;
    assert(spin_model_set_params(&model, &params) == SPIN_MODEL_OK);
    assert(spin_model_run(&model) == SPIN_MODEL_HALTED && spin_model_faults(&model) == SPIN_MODEL_FAULT_STACK);
}

int main(void)
{
    assert((int)SPIN_MODEL_AGAIN == SPIN_AGAIN && (int)SPIN_MODEL_STOPPED == SPIN_STOPPED && (int)SPIN_MODEL_DONE == SPIN_DONE);
    assert((int)SPIN_MODEL_HALTED == SPIN_HALTED && (int)SPIN_MODEL_RANGE == SPIN_RANGE);
    assert(SPIN_MODEL_FAULT_STACK == SPIN_FAULT_STACK);
    parameters_ranges_and_faults();
    a_paused_input_holds_up_only_its_reader();
    endless_work_returns_and_a_halt_stays();
    puts("kept");
    return 0;
}
