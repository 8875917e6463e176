use pax_kit::*;
use std::sync::atomic::{AtomicUsize, Ordering};

mod probe;
pub use probe::Probe;

pax_kit::runnable! { root: App }

#[pax]
#[file("lib.pax")]
pub struct App {
    pub tiny: Property<i8>,
    pub short: Property<i16>,
    pub int: Property<i32>,
    pub long: Property<i64>,
    pub offset: Property<isize>,
    pub byte: Property<u8>,
    pub word: Property<u16>,
    pub count: Property<u32>,
    pub wide: Property<u64>,
    pub index: Property<usize>,
    pub least: Property<i64>,
    pub most: Property<u64>,
    pub real: Property<f64>,
    pub near_real: Property<f64>,
    pub any: Property<Numeric>,
    pub on: Property<bool>,
    pub name: Property<String>,
    pub gap: Property<Size>,
    pub tint: Property<Color>,
    pub turn: Property<Rotation>,
    pub maybe: Property<Option<f64>>,
    pub reals: Property<Vec<f64>>,
    pub mode: Property<Mode>,
    pub item: Property<Item>,
    pub items: Property<Vec<Item>>,
    pub rows: Property<Vec<Item>>,
    pub calls: Property<Calls>,
}

#[pax]
pub struct Item {
    pub rank: i32,
    pub weight: f64,
    pub single: f32,
    pub name: String,
    pub on: bool,
}

#[pax]
pub enum Mode {
    #[default]
    Idle,
    Busy,
    At(f64),
}

static CALLS: AtomicUsize = AtomicUsize::new(0);

fn counted<T>(result: T) -> T {
    CALLS.fetch_add(1, Ordering::Relaxed);
    result
}

#[pax]
#[has_helpers]
pub struct Calls {}

#[helpers]
impl Calls {
    pub fn halve(number: i32) -> i32 {
        counted(number / 2)
    }

    pub fn scale(number: f32, factor: f64) -> f64 {
        counted(f64::from(number) * factor)
    }

    pub fn label(text: String) -> String {
        counted(format!("<{text}>"))
    }

    pub fn item(item: Item) -> Item {
        counted(item)
    }
}

fn item(seed: i32) -> Item {
    Item {
        rank: seed * 37 % 101 - 50,
        weight: f64::from(seed) / 3.0 - 1.0,
        single: seed as f32 / 7.0,
        name: "abc"[seed as usize % 3..].into(),
        on: seed % 3 == 0,
    }
}

impl App {
    /// Some fields stand still in each frame, so that an expression that ran again for nothing shows in the calls.
    pub fn change(&mut self, context: &NodeContext) {
        let frame = context.elapsed_frames.get() as i32;
        log::error!("calls {}", CALLS.load(Ordering::Relaxed));
        let wave = |step: i32| (frame * step + step / 2) % 241 - 120;
        self.tiny.set(wave(97) as i8);
        self.int.set(wave(53) % 7);
        self.byte.set(wave(71) as u8);
        self.index.set(frame as usize % 3);
        self.real.set([0.0, 1.005, -2.5, 1e9, 0.3][frame as usize % 5]);
        self.near_real.set(self.real.get() + [9e-7, 2e-6][frame as usize % 2]);
        self.on.set(frame % 2 == 0);
        self.rows.set(vec![item(frame / 2)]);
        if frame % 3 == 2 {
            return;
        }
        self.short.set(wave(31) as i16);
        self.long.set(wave(19).into());
        self.offset.set(wave(113) as isize);
        self.word.set(wave(61).unsigned_abs() as u16);
        self.count.set(wave(43).unsigned_abs());
        self.wide.set(frame as u64);
        self.least.set(i64::MIN + 1 + i64::from(frame));
        self.most.set(u64::MAX - frame as u64);
        self.any.set([Numeric::U8(3), Numeric::F32(0.1)][frame as usize % 2]);
        self.name.set(format!("n{frame}"));
        self.gap.set([Size::Pixels(4.into()), Size::Percent(2.5.into())][frame as usize % 2]);
        self.tint.set([Color::TEAL, Color::ROSE][frame as usize % 2].clone());
        self.turn.set(Rotation::Radians(wave(7).into()));
        self.maybe.set((frame % 2 == 1).then_some(2.5));
        self.reals.set((0..frame % 5).map(|at| f64::from(at) * 1.5).collect());
        self.mode.set([Mode::Idle, Mode::Busy, Mode::At(1.0)][frame as usize / 2 % 3].clone());
        self.item.set(item(frame));
        self.items.set((0..2 + frame % 3).map(item).collect());
    }
}
