/* A VPI module for Icarus that writes the records of changes.py several times faster than Verilog can.
 *   $videodac_record(PIPE, WIRE, LOWEST_BIT, WIRE, LOWEST_BIT, ...)  starts to watch the wires
 *   $videodac_pulse                                                  tells the reader how far the run is
 */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <vpi_user.h>

#define RECORDS 4096

struct record {
    uint64_t time;
    s_vpi_vecval halves[2];
};
struct field {
    int half, shift;
    uint32_t mask;
};

static FILE *pipe_out;
static struct record records[RECORDS];
static struct record *latest = records; /* its time step may not be over */

static void send_finished(void) {
    fwrite(records, sizeof *records, latest - records, pipe_out);
    fflush(pipe_out);
    records[0] = *latest;
    latest = records;
}

static void advance(const s_vpi_time *time) {
    uint64_t now = (uint64_t)time->high << 32 | time->low;
    if (now == latest->time) return;
    if (latest == records + RECORDS - 1) send_finished();
    latest[1] = latest[0];
    (++latest)->time = now;
}

static void store(const struct field *field, const s_vpi_vecval *value) {
    s_vpi_vecval *half = &latest->halves[field->half];
    half->aval = (half->aval & ~field->mask) | ((uint32_t)value->aval << field->shift & field->mask);
    half->bval = (half->bval & ~field->mask) | ((uint32_t)value->bval << field->shift & field->mask);
}

static PLI_INT32 on_change(p_cb_data change) {
    advance(change->time);
    store((struct field *)change->user_data, change->value->value.vector);
    return 0;
}

static PLI_INT32 on_end(p_cb_data unused) {
    send_finished();
    fwrite(latest, sizeof *latest, 1, pipe_out);
    return fflush(pipe_out);
}

static PLI_INT32 pulse(PLI_BYTE8 *unused) {
    s_vpi_time now = {.type = vpiSimTime};
    vpi_get_time(NULL, &now);
    advance(&now);
    send_finished();
    return 0;
}

static void watch(vpiHandle wire, int lowest_bit) {
    s_vpi_time time = {.type = vpiSimTime};
    s_vpi_value value = {.format = vpiVectorVal};
    struct field *field = malloc(sizeof *field);
    field->half = lowest_bit / 32;
    field->shift = lowest_bit % 32;
    field->mask = ((1u << vpi_get(vpiSize, wire)) - 1) << field->shift;
    vpi_get_value(wire, &value);
    store(field, value.value.vector);
    s_cb_data callback = {cbValueChange, on_change, wire, &time, &value, 0, (PLI_BYTE8 *)field};
    vpi_register_cb(&callback);
}

static PLI_INT32 record(PLI_BYTE8 *unused) {
    vpiHandle arguments = vpi_iterate(vpiArgument, vpi_handle(vpiSysTfCall, NULL));
    s_vpi_value value = {.format = vpiStringVal};
    vpi_get_value(vpi_scan(arguments), &value);
    if (!(pipe_out = fopen(value.value.str, "wb"))) perror(value.value.str), exit(1);
    s_vpi_time now = {.type = vpiSimTime};
    vpi_get_time(NULL, &now);
    latest->time = now.low;
    for (vpiHandle wire; (wire = vpi_scan(arguments));) {
        value.format = vpiIntVal;
        vpi_get_value(vpi_scan(arguments), &value);
        watch(wire, value.value.integer);
    }
    s_cb_data end = {.reason = cbEndOfSimulation, .cb_rtn = on_end};
    vpi_register_cb(&end);
    return 0;
}

static void register_tasks(void) {
    s_vpi_systf_data tasks[] = {
        {.type = vpiSysTask, .tfname = "$videodac_record", .calltf = record},
        {.type = vpiSysTask, .tfname = "$videodac_pulse", .calltf = pulse},
    };
    vpi_register_systf(&tasks[0]);
    vpi_register_systf(&tasks[1]);
}

void (*vlog_startup_routines[])(void) = {register_tasks, NULL};
