/* Reads each seed's results as fast as they come, until the design halts. */
#include "board.h"

int main(void)
{
    int32_t value;
    dut_code code;
    connect();
    for (uint64_t seed = 1; seed <= 6; seed++) {
        dut_start(d, seed);
        while ((code = dut_read_result(d, &value)) == DUT_OK)
            printf("result %" PRId32 "\n", value);
        CHECK(code == DUT_HALTED);
    }
    return 0;
}
