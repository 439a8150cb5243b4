// A keypad on the port at 0x378, whose status lines QEMU cannot drive; and a knob with buttons.

#include <linux/input.h>
#include <linux/io.h>
#include <linux/module.h>
#include <linux/parport.h>

// The two DB25 pins that the pressed key joins: 1302 for 13 and 2, or 1325 for 13 and ground.
static int joined;
// A pin that is always low, as an open one may be.
static int stuck;
module_param(joined, int, 0644);
module_param(stuck, int, 0644);

static struct parport *port;
static unsigned char (*real_status)(struct parport *port);
static struct input_dev *knob;

static bool is_high(int pin)
{
	u8 control = inb(0x37A);

	switch (pin) {
	case 1: return !(control & 0x01);
	case 14: return !(control & 0x02);
	case 16: return control & 0x04;
	case 17: return !(control & 0x08);
	case 2 ... 9: return inb(0x378) & BIT(pin - 2);
	default: return false;
	}
}

static unsigned char status(struct parport *port)
{
	static const u8 bit_of[16] = { [10] = 0x40, [11] = 0x80, [12] = 0x20, [13] = 0x10, [15] = 0x08 };
	int key = READ_ONCE(joined);
	u8 low = bit_of[stuck % 16] | (is_high(key % 100) ? 0 : bit_of[key / 100 % 16]);

	// The port inverts pin 11.
	return (0xF8 & ~low) ^ 0x80;
}

static int __init start(void)
{
	port = parport_find_base(0x378);
	knob = input_allocate_device();
	if (!port || !knob)
		return -ENODEV;
	real_status = port->ops->read_status;
	port->ops->read_status = status;

	knob->name = "knob";
	input_set_capability(knob, EV_REL, REL_X);
	input_set_capability(knob, EV_KEY, KEY_ENTER);
	input_set_capability(knob, EV_KEY, KEY_LEFT);
	input_set_capability(knob, EV_KEY, KEY_A);
	return input_register_device(knob);
}

static void __exit stop(void)
{
	input_unregister_device(knob);
	port->ops->read_status = real_status;
	parport_put_port(port);
}

module_init(start);
module_exit(stop);
MODULE_LICENSE("Dual MIT/GPL");
