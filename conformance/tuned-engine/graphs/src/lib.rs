//! Drives Pax's property graph and ours with the same operations. graphs.test.ts supplies both crates.
#![cfg(test)]

mod random;
mod stand_ins;

mod on_stock {
    use stock as api;
    include!("driver.rs");
}

mod on_tuned {
    use tuned as api;
    include!("driver.rs");
}

#[test]
fn both_graphs_agree() {
    // Each graph is its thread's, so every run gets a thread of its own.
    let run = |drive: fn(u64) -> Vec<String>, seed| std::thread::spawn(move || drive(seed)).join();
    let mut evaluations = 0;
    for seed in 0..300 {
        let stock = run(on_stock::drive, seed).unwrap();
        let tuned = run(on_tuned::drive, seed).unwrap();
        let same = (stock.iter().zip(&tuned))
            .take_while(|(a, b)| a == b)
            .count();
        let around =
            |log: &[String]| log[same.saturating_sub(12)..log.len().min(same + 3)].to_vec();
        assert_eq!(around(&stock), around(&tuned), "seed {seed}");
        evaluations += stock.iter().filter(|it| it.starts_with("evaluate")).count();
    }
    assert!(
        evaluations > 100_000,
        "only {evaluations} evaluations were compared"
    );
}
