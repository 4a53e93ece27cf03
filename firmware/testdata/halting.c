/* The registers one by one, then faults and the interrupt. */
#include "board.h"

static void after_reset(void)
{
    struct dut_device other;
    int32_t value;
    CHECK(dut_init(&other, BASE + 4) == DUT_NO_DEVICE);
    CHECK(dut_peek(d, DUT_REG_FIFO_DEPTH) == 4 && dut_peek64(d, DUT_REG_SEED_LO) == UINT64_C(0x700000000));
    CHECK(dut_read_result(d, &value) == DUT_STOPPED && dut_pending_irq(d) == 0 && !irq);
}

static void strobes(void)
{
    for (unsigned mask = 0; mask < 16; mask++) {
        uint32_t want = 0;
        for (int byte = 0; byte < 4; byte++)
            want |= ((mask >> byte & 1 ? 0xA1B2C3D4u : 0x11223344u) & 0xFFu << 8 * byte);
        dut_poke(d, DUT_REG_P_LIMIT, 0x11223344u);
        request(STORE, DUT_REG_P_LIMIT, 0xA1B2C3D4u, mask);
        CHECK(dut_peek(d, DUT_REG_P_LIMIT) == want);
    }
    request(STORE, DUT_REG_COMMAND, DUT_COMMAND_START, 14);
    CHECK(dut_status(d) == DUT_STOPPED);
}

static void errors(void)
{
    dut_enable_irq(d, DUT_IRQ_ERROR);
    CHECK(!idle(2) && dut_peek(d, DUT_REG_RESULT_DATA) == 0 && idle(2));
    CHECK(dut_peek(d, DUT_SPAN - 4) == 0);
    dut_poke(d, DUT_REG_ERRORS, DUT_ERROR_EMPTY);
    CHECK(dut_take_errors(d) == DUT_ERROR_ADDRESS && !idle(2));
    dut_poke(d, DUT_REG_ID, 0);
    CHECK(dut_take_errors(d) == DUT_ERROR_ADDRESS && dut_peek(d, DUT_REG_ID) == DUT_ID);
}

static dut_code print_all(void)
{
    int32_t value;
    dut_code code;
    while ((code = dut_read_result(d, &value)) == DUT_OK)
        printf("result %" PRId32 "\n", value);
    return code;
}

int main(void)
{
    struct dut_params params = {.limit = 14};
    connect();
    after_reset();
    strobes();
    errors();

    dut_enable_irq(d, DUT_IRQ_FAULT);
    dut_start(d, &params, 3);
    idle(1300);
    CHECK(print_all() == DUT_HALTED && dut_faults(d) == DUT_FAULT_EXCEPTION && idle(2));

    params.limit = 16;
    dut_enable_irq(d, DUT_IRQ_FIFO);
    dut_set_threshold_result(d, 4);
    dut_start(d, &params, 4);
    CHECK(dut_faults(d) == 0 && !idle(2) && idle(1300));
    dut_stop(d);
    CHECK(print_all() == DUT_STOPPED && dut_faults(d) == DUT_FAULT_DOMAIN && !idle(2));
    return 0;
}
