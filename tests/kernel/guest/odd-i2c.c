// Two I²C buses with the habits of real adapters. Both pass their bytes on to bus 0.
//
// The first fails as it is told to. The second has just the SMBus commands that carry no count,
// like AMD's controllers (i2c-piix4.c).

#include <linux/i2c.h>
#include <linux/module.h>

// What the first bus fails with, at any address but one; and the most bytes that it takes.
static int error, spared, longest = 8192;
module_param(spared, int, 0644);
module_param(error, int, 0644);
module_param(longest, int, 0644);

static struct i2c_adapter *wire;

static int transfer(struct i2c_adapter *bus, struct i2c_msg *messages, int count)
{
	if (messages->len > longest)
		return -EINVAL;
	return error && messages->addr != spared ? -error : i2c_transfer(wire, messages, count);
}

static int command(struct i2c_adapter *bus, u16 address, unsigned short flags, char direction,
		   u8 first, int kind, union i2c_smbus_data *data)
{
	if (kind != I2C_SMBUS_BYTE && kind != I2C_SMBUS_BYTE_DATA && kind != I2C_SMBUS_WORD_DATA)
		return -EOPNOTSUPP;
	return i2c_smbus_xfer(wire, address, flags, direction, first, kind, data);
}

static u32 abilities(struct i2c_adapter *bus)
{
	return I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA | I2C_FUNC_SMBUS_WORD_DATA |
	       (bus->algo->master_xfer ? I2C_FUNC_I2C : 0);
}

static const struct i2c_algorithm plain = { .master_xfer = transfer, .functionality = abilities };
static const struct i2c_algorithm smbus = { .smbus_xfer = command, .functionality = abilities };

static struct i2c_adapter buses[] = {
	{ .owner = THIS_MODULE, .name = "failing", .algo = &plain },
	{ .owner = THIS_MODULE, .name = "only SMBus", .algo = &smbus },
};

static int __init start(void)
{
	wire = i2c_get_adapter(0);
	if (!wire)
		return -ENODEV;
	return i2c_add_adapter(&buses[0]) ?: i2c_add_adapter(&buses[1]);
}

static void __exit stop(void)
{
	i2c_del_adapter(&buses[1]);
	i2c_del_adapter(&buses[0]);
	i2c_put_adapter(wire);
}

module_init(start);
module_exit(stop);
MODULE_LICENSE("Dual MIT/GPL");
