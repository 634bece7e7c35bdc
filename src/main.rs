mod math;
fn main() {}
