//! The theorems in words, their map, and each tried on the user's numbers.

mod catalogue;
mod facts;
mod map;
mod page;
#[cfg(test)]
mod tests;

pub use catalogue::entry;
pub use facts::letter;
pub use page::{
    View, document, element_advice, example_title, main_number_advice, numbers_advice, out_of_range,
};
