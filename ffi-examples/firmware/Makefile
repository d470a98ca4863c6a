# `make run` builds main.c for a Cortex-M4 and runs it under QEMU; `make run-rust` does so for ../rust-firmware.
ROOT := $(abspath ../..)
BUILD ?= $(ROOT)/target/firmware-example
MAIN ?= main.c
# Add `ga` for the genetic algorithm, or `small-flash` to stay within 40 KiB.
FEATURES ?= panic-hook
# `hard` uses the floating-point unit.
FLOAT ?= soft

TARGET := thumbv7em-none-eabi$(if $(filter hard,$(FLOAT)),hf)
ifneq ($(wildcard $(shell rustc --print target-libdir --target $(TARGET))),)
CARGO := cargo
else
# No `rustup target add`: Debian's Rust builds `core` from its source.
CARGO := RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 /usr/bin/cargo -Zbuild-std=core
endif

CC := arm-none-eabi-gcc
CFLAGS := -mcpu=cortex-m4 -mthumb -mfloat-abi=$(FLOAT) -Os -std=c11 -Wall -Wextra -Werror -pedantic -I$(ROOT)/include -I.
LDFLAGS := -nostartfiles -T mps2.ld -Wl,--gc-sections,-z,noexecstack
# One instruction takes 2^SHIFT ns of the board's time, whatever the host is doing: 3 is 125 million a second.
SHIFT ?= 3
QEMU := qemu-system-arm -M mps2-an386 -display none -serial none -monitor none -nic none -semihosting -icount shift=$(SHIFT)

# Cargo knows what is out of date, so these always run.
.PHONY: firmware rust-firmware run run-rust

firmware:
	$(CARGO) rustc --lib --locked --profile firmware --no-default-features --features $(FEATURES) \
	    --target $(TARGET) --crate-type staticlib --manifest-path $(ROOT)/Cargo.toml --target-dir $(BUILD)
	$(CC) $(CFLAGS) $(LDFLAGS) $(MAIN) mps2.c $(BUILD)/$(TARGET)/firmware/libstripfit.a -o $(BUILD)/firmware.elf

rust-firmware:
	$(CARGO) build --locked --release --target $(TARGET) --manifest-path ../rust-firmware/Cargo.toml --target-dir $(BUILD)
	$(CC) $(CFLAGS) $(LDFLAGS) mps2.c $(BUILD)/$(TARGET)/release/librust_firmware.a -o $(BUILD)/rust-firmware.elf

run: firmware
	$(QEMU) -kernel $(BUILD)/firmware.elf

run-rust: rust-firmware
	$(QEMU) -kernel $(BUILD)/rust-firmware.elf
