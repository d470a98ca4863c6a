/* The emulator's memory, divided as a controller's would be. */
MEMORY {
    FLASH (rx) : ORIGIN = 0x80000000, LENGTH = 256K
    RAM (rw) : ORIGIN = 0x80040000, LENGTH = 256K
}
INCLUDE sections.ld
