/* Results: Q20.20, so a double has two words, in three lanes. */
#include "board.h"

static struct dut_result next(void)
{
    struct dut_result result;
    CHECK(dut_read_result(d, &result) == DUT_OK);
    return result;
}

static void print(int count)
{
    while (count-- > 0) {
        const struct dut_result result = next();
        printf("result %" PRId64 " %" PRId32 " %d\n", result.item_1, result.item_2, result.item_3);
    }
}

/* Whatever is written, a run has all the old parameters or all the new. */
static void change_parameters(void)
{
    const struct dut_params changed = {.offset = 5 * DUT_FIXED_ONE, .bias = DUT_TAG_BIAS_FAIR};
    int fresh = 0;
    dut_poke64(d, DUT_REG_P_OFFSET_LO, (uint64_t)changed.offset);
    for (int i = 0; i < 30; i++)
        CHECK(next().item_1 < 0);
    CHECK(dut_set_params(d, &changed) == DUT_OK);
    for (int i = 0; i < 60; i++) {
        const struct dut_result result = next();
        CHECK((result.item_1 > changed.offset) == (result.item_2 >= 0));
        CHECK(!fresh || result.item_2 >= 0);
        fresh = result.item_2 >= 0;
    }
    CHECK(fresh);
}

int main(void)
{
    struct dut_params params = {.offset = DUT_FIXED_MAX + 1, .bias = DUT_TAG_BIAS_SHIFTED, .bias_shifted_1 = -100, .negate = true};
    connect();
    CHECK(dut_start(d, &params, 0) == DUT_RANGE);
    params.offset = dut_from_double(-70000.25);
    params.bias++;
    CHECK(dut_set_params(d, &params) == DUT_RANGE && dut_status(d) == DUT_STOPPED);
    params.bias--;

    CHECK(dut_start(d, &params, 99) == DUT_OK); /* and again before it has warmed up */
    CHECK(dut_start(d, &params, UINT64_C(0xFEDCBA9876543210)) == DUT_OK);
    CHECK((int64_t)dut_peek64(d, DUT_REG_P_OFFSET_LO) == params.offset);
    print(20);
    change_parameters();
    CHECK(dut_start(d, &params, 0) == DUT_OK);
    print(20);
    CHECK(dut_faults(d) == 0 && dut_take_errors(d) == 0);
    return 0;
}
