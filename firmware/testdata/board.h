/* Joins the driver to a bus master in GHDL, through descriptors 3 and 4. */
#define _POSIX_C_SOURCE 200809L
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#define BASE 0x40000000u
#define CHECK(truth) ((truth) ? (void)0 : (fprintf(stderr, "line %d: %s\n", __LINE__, #truth), exit(1)))

enum { LOAD, STORE, IDLE };
static int irq; /* as it was after the last request */

static inline uint32_t request(int kind, uintptr_t address, uint32_t data, unsigned strobes)
{
    static FILE *to, *from;
    unsigned high, low;
    char line[500] = "";
    if (!to) {
        to = fdopen(3, "w");
        from = fdopen(4, "r");
    }
    fprintf(to, "%d %u %u %u %u\n", kind, (unsigned)address, data >> 16, data & 0xFFFF, strobes);
    fflush(to);
    if (!fgets(line, sizeof line, from) || sscanf(line, "%u %u %d", &high, &low, &irq) != 3) {
        fprintf(stderr, "GHDL said: %s\n", line);
        exit(1);
    }
    return high << 16 | low;
}

/* The interrupt after so many cycles. */
static inline int idle(unsigned cycles)
{
    request(IDLE, cycles, 0, 0);
    return irq;
}

#define DUT_READ32(address) request(LOAD, (address) - BASE, 0, 15)
#define DUT_WRITE32(address, word) request(STORE, (address) - BASE, word, 15)
#include "dut.h"

static struct dut_device device;
static struct dut_device *const d = &device;

static inline void connect(void)
{
    CHECK(dut_init(d, BASE) == DUT_OK);
    d->patience = 2000;
}
