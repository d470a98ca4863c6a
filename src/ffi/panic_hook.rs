//! The panic handler for C firmware. Rust firmware has its own, and leaves the feature `panic-hook` off.

unsafe extern "C" {
    /// Firmware only: defined by the firmware, and called if a bug in stripfit is detected. No input causes that.
    /// It should stop the machine safely, and must not return.
    pub fn stripfit_panic_hook();
}

// The message is left unread, so that neither it nor the code to format it takes flash.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        // SAFETY: the firmware defines the hook as declared. Should it return all the same, it is called again.
        unsafe { stripfit_panic_hook() };
    }
}
