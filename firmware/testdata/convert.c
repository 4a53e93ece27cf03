/* Converts each ratio on standard input in both ways, after checking that another build is refused. */
#include <inttypes.h>
#include <stdio.h>

#define DUT_READ32(address) ((address) == DUT_REG_MAGIC ? DUT_MAGIC : DUT_ID ^ 1)
#include "dut.h"

int main(void)
{
    struct dut_device device;
    int32_t numerator;
    uint32_t denominator;
    if (dut_init(&device, 0) != DUT_WRONG_BUILD || dut_to_double(-DUT_FIXED_ONE / 4) != -0.25)
        return 1;
    while (scanf("%" SCNd32 " %" SCNu32, &numerator, &denominator) == 2)
        printf("%" PRId64 " %" PRId64 "\n", (int64_t)dut_from_ratio(numerator, denominator),
               (int64_t)dut_from_double((double)numerator / denominator));
    return 0;
}
