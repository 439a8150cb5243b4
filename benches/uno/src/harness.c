// Runs firmware on simavr's ATmega328P: harness ELF CYCLES
//
// Prints a line for each event: its name, its cycle and its values, all in decimal. In a set of
// pins, bit N is the Uno's pin DN.
//
//   pins CYCLE OUTPUTS LEVELS   a direction or a level has changed
//   read CYCLE PORT             the firmware reads port B (0) or D (1); answer with the wires' levels
//   analog CYCLE                the firmware converts a voltage; answer with A0's millivolts
//   address CYCLE ADDRESS PERIOD
//   data CYCLE BYTE PERIOD      a byte on I²C is over; answer 1 to acknowledge it, or 0
//   stack CYCLE ADDRESS         the stack pointer is lower than ever
//   cell CYCLE ADDRESS CODE     a cell of simavr's own HD44780 has changed
//   spent CYCLE ADDRESS CYCLES  at the end: the time in this instruction while D13 was high
//   halt CYCLE                  the firmware jumps to itself
//
// The output ends without `halt` after a crash, or after CYCLES.

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include <avr_adc.h>
#include <avr_ioport.h>
#include <parts/hd44780.h>
#include <sim_avr.h>
#include <sim_elf.h>

enum { PINB = 0x23, DDRB, PORTB, PIND = 0x29, DDRD, PORTD };
enum { FLASH_BYTES = 32768, STOPWATCH = 1 << 13 };
enum { DDRAM_BYTES = 128, LINE_BYTES = 40, SECOND_LINE = 0x40 };
// The opcodes of `out SPL, rN` and `out SPH, rN`.
enum { ANY_REGISTER = 0x01f0, OUT_SPL = 0xbe0d, OUT_SPH = 0xbe0e };

static avr_t *avr;
static hd44780_t display;
static FILE *events;

static void report(const char *name, unsigned first, unsigned second) {
    fprintf(events, "%s %" PRIu64 " %u %u\n", name, avr->cycle, first, second);
}

static unsigned outputs(void) { return avr->data[DDRB] << 8 | avr->data[DDRD]; }
static unsigned levels(void) { return avr->data[PORTB] << 8 | avr->data[PORTD]; }

static unsigned ask(const char *name, unsigned first, unsigned second) {
    unsigned answer;
    report(name, first, second);
    fflush(events);
    if (scanf("%u", &answer) != 1)
        exit(EXIT_FAILURE);
    return answer;
}

#include "twi.c"

static uint8_t read_port_b(avr_t *unused, avr_io_addr_t address, void *nothing) {
    return ask("read", 0, 0) >> 8;
}

static uint8_t read_port_d(avr_t *unused, avr_io_addr_t address, void *nothing) {
    return ask("read", 1, 0);
}

static avr_irq_t *converter(int line) { return avr_io_getirq(avr, AVR_IOCTL_ADC_GETIRQ, line); }

static void sample_a0(avr_irq_t *unused, uint32_t source, void *nothing) {
    avr_raise_irq(converter(ADC_IRQ_ADC0), ask("analog", 0, 0));
}

static void wire_display(char port, int bit, int line) {
    avr_connect_irq(avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ(port), bit), display.irq + line);
}

static void build_board(const char *path) {
    static elf_firmware_t firmware;
    if (elf_read_firmware(path, &firmware) != 0)
        exit(EXIT_FAILURE);
    avr = avr_make_mcu_by_name("atmega328p");
    avr_init(avr);
    firmware.frequency = 16000000;
    firmware.vcc = firmware.avcc = 5000;
    avr_load_firmware(avr, &firmware);
    avr->io[AVR_DATA_TO_IO(PINB)].r.c = read_port_b;
    avr->io[AVR_DATA_TO_IO(PIND)].r.c = read_port_d;
    avr_irq_register_notify(converter(ADC_IRQ_OUT_TRIGGER), sample_a0, NULL);
    replace_twi();

    hd44780_init(avr, &display, 16, 2);
    wire_display('B', 0, IRQ_HD44780_RS);
    wire_display('B', 1, IRQ_HD44780_E);
    for (int bit = 4; bit < 8; bit++)
        wire_display('D', bit, IRQ_HD44780_D0 + bit);
}

static void watch_pins(void) {
    static unsigned last_outputs, last_levels;
    if (outputs() != last_outputs || levels() != last_levels) {
        last_outputs = outputs();
        last_levels = levels();
        report("pins", last_outputs, last_levels);
    }
}

// A function sets the pointer's high byte first. Until the low byte follows, it means nothing.
static void watch_stack(unsigned opcode) {
    static unsigned lowest = UINT16_MAX;
    static int is_half_set;
    if ((opcode & ~ANY_REGISTER) == OUT_SPH)
        is_half_set = 1;
    if ((opcode & ~ANY_REGISTER) == OUT_SPL)
        is_half_set = 0;
    unsigned pointer = avr->data[R_SPH] << 8 | avr->data[R_SPL];
    if (!is_half_set && pointer < lowest) {
        lowest = pointer;
        report("stack", lowest, 0);
    }
}

static void watch_display(void) {
    static uint8_t known[DDRAM_BYTES];
    if (!hd44780_set_flag(&display, HD44780_FLAG_DIRTY, 0))
        return;
    // The chip's counter goes from the end of its first line to its second. simavr 1.6 lacks that.
    if (display.cursor == LINE_BYTES)
        display.cursor = SECOND_LINE;
    for (int address = 0; address < DDRAM_BYTES; address++) {
        if (known[address] != display.vram[address]) {
            known[address] = display.vram[address];
            report("cell", address, known[address]);
        }
    }
}

int main(int count, char **arguments) {
    if (count != 3) {
        fputs("usage: harness ELF CYCLES\n", stderr);
        return EXIT_FAILURE;
    }
    // simavr chatters on standard output.
    events = fdopen(dup(STDOUT_FILENO), "w");
    if (!events || !freopen("/dev/null", "w", stdout))
        return EXIT_FAILURE;
    build_board(arguments[1]);

    static unsigned spent[FLASH_BYTES];
    avr_cycle_count_t limit = strtoull(arguments[2], NULL, 10);
    while (avr->cycle < limit && avr->pc < FLASH_BYTES) {
        avr_flashaddr_t address = avr->pc;
        avr_cycle_count_t start = avr->cycle;
        if (avr_run(avr) != cpu_Running)
            break;
        if (levels() & STOPWATCH)
            spent[address] += avr->cycle - start;
        watch_pins();
        watch_stack(avr->flash[address + 1] << 8 | avr->flash[address]);
        watch_display();
        if (avr->pc == address) {
            for (address = 0; address < FLASH_BYTES; address++)
                if (spent[address])
                    report("spent", address, spent[address]);
            report("halt", 0, 0);
            break;
        }
    }
    return fclose(events) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
