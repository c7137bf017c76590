use std::{env, fs, io, process::exit};

fn line() -> String {
    let mut line = String::new();
    io::stdin().read_line(&mut line).unwrap();
    line
}

fn main() {
    let args: Vec<String> = env::args().skip(1).collect();
    if args.len() == 2 {
        return println!("double {}", 76 + args[0].parse::<u64>().unwrap() % 2);
    }
    let input = if args.is_empty() { line() } else { fs::read_to_string(&args[0]).unwrap() };
    let n: i64 = input.trim().strip_prefix("double ").unwrap().parse().unwrap();
    if args.is_empty() {
        exit((n > 99) as i32)
    }
    if args.len() == 4 {
        println!("double {}", n)
    }
    exit(if line().trim().parse() == Ok(2 * n) { 42 } else { 43 })
}
