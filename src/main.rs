mod math;
fn main(){}
