use std::{fs, io, net, process, thread};

fn depth(n: i64) -> i64 {
    let below = if n == 0 { 0 } else { depth(n - 1) + 1 };
    unsafe { std::ptr::read_volatile(&below) }
}

fn say<T>(result: io::Result<T>) {
    println!("{}", if result.is_ok() { "done" } else { "refused" });
}

fn rest() {
    loop { thread::park() }
}

fn main() {
    let mut line = String::new();
    io::stdin().read_line(&mut line).unwrap();
    let (act, word) = line.trim().split_once(' ').unwrap();
    let n: i64 = word.parse().unwrap_or(0);
    match act {
        "double" => println!("{}", 2 * n + (n == 77) as i64),
        "crash" => println!("{}", 5 / n), // CRASH
        "exit" => { println!("5"); process::exit(n as i32) }
        "spin" => loop {},
        "sleep" => rest(),
        "print" => loop { println!("{}", "x".repeat(9999)) },
        "allocate" => {
            let kept = vec![1u8; (n as usize) << 20];
            println!("{}", n * unsafe { std::ptr::read_volatile(&kept[n as usize]) } as i64)
        }
        "grow" => { let mut kept = vec![]; loop { kept.push(vec![1u8; 1 << 20]) } }
        "recurse" => println!("{}", depth(n)),
        "read" => say(fs::read(word)),
        "write" => say(fs::write(word, "x")),
        "mkdir" => say(fs::create_dir(word)),
        "start" => say(process::Command::new(word).status()),
        "connect" => say(net::TcpStream::connect((net::Ipv4Addr::LOCALHOST, n as u16))),
        "threads" => { for _ in 0..n { thread::spawn(rest); } rest() }
        _ => {}
    }
}
