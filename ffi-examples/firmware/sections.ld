/* Where things go on every board. There is no heap: code that wants one does not link. */
ENTRY(reset)

SECTIONS {
    .vectors : { KEEP(*(.vectors)) } > FLASH
    /* A section of its own, so that `size -A` shows the library's flash, its arithmetic routines included. */
    .stripfit : { *libstripfit.a:*(.text .text.* .rodata .rodata.* .srodata*) } > FLASH
    .text : { *(.text .text.* .rodata .rodata.* .srodata*) . = ALIGN(4); } > FLASH
    .data : ALIGN(4) { data_start = .; *(.data .data.* .sdata*) . = ALIGN(4); data_end = .; } > RAM AT > FLASH
    .bss : ALIGN(4) { bss_start = .; *(.bss .bss.* .sbss* COMMON) . = ALIGN(4); bss_end = .; } > RAM
    /* Nothing unwinds. */
    /DISCARD/ : { *(.ARM.exidx*) *(.ARM.extab*) *(.eh_frame) }

    data_image = LOADADDR(.data);
    stack_top = ORIGIN(RAM) + LENGTH(RAM);
}
