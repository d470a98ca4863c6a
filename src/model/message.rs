//! An error's words, put together without `core::fmt`, which would cost a controller 2 KiB of flash.

/// ASCII text in which each `#` stands for the next of the numbers, and `@` for the name.
pub(crate) struct Message {
    pub(crate) text: &'static str,
    pub(crate) numbers: [usize; 2],
    pub(crate) name: &'static str,
}

impl Message {
    pub(crate) const fn new(text: &'static str, first: u32, second: u32) -> Self {
        Self { text, numbers: [first as usize, second as usize], name: "" }
    }

    pub(crate) fn spell(&self, out: &mut dyn FnMut(u8)) {
        debug_assert!(self.text.is_ascii() && self.name.is_ascii());
        let mut numbers = self.numbers;
        for byte in self.text.bytes() {
            match byte {
                b'#' => {
                    spell_number(numbers[0], out);
                    numbers[0] = numbers[1];
                }
                b'@' => self.name.bytes().for_each(&mut *out),
                _ => out(byte),
            }
        }
    }
}

fn spell_number(number: usize, out: &mut dyn FnMut(u8)) {
    let mut place = 1;
    while number / place >= 10 {
        place *= 10;
    }
    while place > 0 {
        out(b'0' + (number / place % 10) as u8);
        place /= 10;
    }
}

#[cfg(test)]
mod tests {
    use std::string::ToString;

    use crate::model::Error;

    #[test]
    fn numbers_and_names_take_their_places() {
        let zone = Error::InZone { placement: 0, zone: 1090 };
        assert_eq!(zone.to_string(), "placement 0 overlaps keep-out zone 1090");
        assert!(Error::WorkspaceTooSmall { needed: usize::MAX }.to_string().contains(&usize::MAX.to_string()));
        assert_eq!(Error::InvalidOption { option: "#1" }.to_string(), "option out of range: #1");
    }
}
