// A GPIO chip with a Raspberry Pi's 28 lines, for a kernel that has no gpio-sim.
//
// Eight of the lines are the data pins of the port at 0x378, so that QEMU's trace shows them.
// Like a Pi's chip, it sets one line at a time.

#include <linux/gpio/driver.h>
#include <linux/io.h>
#include <linux/module.h>

// From D0 up: DB4 to DB7, RS, R/W, E and E2, as in the wiring `4bit`.
static const unsigned int lines[] = { 23, 17, 18, 22, 25, 7, 24, 8 };
static u8 data;

static char *label = "port-gpio";
// Whether lines have a Pi's names, and whether a Pi 5's inner chip takes the first number.
static bool named, second;
// The line whose button is down.
static int grounded = -1;
module_param(label, charp, 0);
module_param(named, bool, 0);
module_param(second, bool, 0);
module_param(grounded, int, 0644);

static const char *const names[28] = {
	[17] = "GPIO17", [18] = "GPIO18", [22] = "GPIO22", [23] = "GPIO23", [24] = "GPIO24",
};

static void set(struct gpio_chip *chip, unsigned int line, int value)
{
	for (int bit = 0; bit < ARRAY_SIZE(lines); bit++) {
		if (lines[bit] == line) {
			data = value ? data | BIT(bit) : data & ~BIT(bit);
			outb(data, 0x378);
		}
	}
}

static int make_output(struct gpio_chip *chip, unsigned int line, int value)
{
	set(chip, line, value);
	return 0;
}

static int make_input(struct gpio_chip *chip, unsigned int line)
{
	return 0;
}

// Nothing is connected but a pull-up and a button.
static int get(struct gpio_chip *chip, unsigned int line)
{
	return line != grounded;
}

static struct gpio_chip chip = {
	.owner = THIS_MODULE,
	.base = -1,
	.ngpio = 28,
	.set = set,
	.get = get,
	.direction_output = make_output,
	.direction_input = make_input,
};

static struct gpio_chip inner;

static int __init start(void)
{
	outb(data, 0x378);
	inner = chip;
	inner.label = "gpio-brcmstb@107d508500";
	chip.label = label;
	chip.names = named ? names : NULL;
	return (second ? gpiochip_add_data(&inner, NULL) : 0) ?: gpiochip_add_data(&chip, NULL);
}

static void __exit stop(void)
{
	gpiochip_remove(&chip);
	if (second)
		gpiochip_remove(&inner);
}

module_init(start);
module_exit(stop);
MODULE_LICENSE("Dual MIT/GPL");
