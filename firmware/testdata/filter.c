/* A unit top with streams both ways and external entropy, in Q8.8. */
#include "board.h"

static struct dut_reading reading(int i)
{
    const struct dut_reading made = {.item_1 = i * 4000 - 20000, .item_2 = i % 3 != 0};
    return made;
}

/* With no entropy the design stalls, and readings pile up. */
static void overfill(void)
{
    const struct dut_reading junk = {.item_1 = 77, .item_2 = true}, large = {.item_1 = DUT_FIXED_MIN - 1};
    CHECK(dut_level_reading(d) == 0 && dut_write_reading(d, &junk) == DUT_STOPPED);
    dut_poke(d, DUT_REG_READING_DATA_2, 1);
    CHECK(dut_take_errors(d) == DUT_ERROR_FULL);
    dut_start(d, 0);
    CHECK(dut_write_reading(d, &large) == DUT_RANGE);
    request(STORE, DUT_REG_ENTROPY_DATA, 1, 7);
    CHECK(dut_level_entropy(d) == 4 && dut_level_reading(d) == 4);
    d->patience = 3;
    for (int i = 0; dut_write_reading(d, &junk) != DUT_AGAIN; i++)
        CHECK(i < 20);
    CHECK(dut_take_errors(d) == 0);
    dut_poke(d, DUT_REG_READING_DATA_2, 1);
    CHECK(dut_take_errors(d) == DUT_ERROR_FULL);
}

int main(void)
{
    int sent = 0, beats = 0;
    uint32_t drawn = 0;
    dut_fixed value;
    dut_code code;
    connect();
    overfill();

    dut_start(d, 0);
    dut_enable_irq(d, DUT_IRQ_DONE);
    CHECK(dut_pending_irq(d) == 0);
    dut_set_threshold_reading(d, 4);
    CHECK(dut_pending_irq(d) == DUT_IRQ_FIFO && !idle(2));
    d->patience = 0;
    for (int turn = 0; (code = dut_read_noisy(d, &value)) != DUT_DONE; turn++) {
        CHECK(turn < 100);
        if (code == DUT_OK)
            printf("noisy %" PRId32 "\n", value);
        for (int burst = turn % 4; burst > 0; burst--) {
            const struct dut_reading next = reading(sent);
            sent += dut_write_reading(d, &next) == DUT_OK;
            drawn += dut_write_entropy(d, drawn * 2654435761u) == DUT_OK;
        }
        beats += dut_read_beat(d) == DUT_OK;
    }
    while (dut_read_beat(d) == DUT_OK)
        beats++;
    CHECK(beats == 12 && idle(2) && dut_write_entropy(d, 0) == DUT_DONE && dut_take_errors(d) == 0);
    dut_start(d, 0);
    CHECK(dut_status(d) == DUT_OK && !idle(2));
    return 0;
}
