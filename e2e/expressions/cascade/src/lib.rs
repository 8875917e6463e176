use pax_kit::*;

pax_kit::runnable! { root: App }

#[pax]
#[file("lib.pax")]
#[custom(Default)]
pub struct App {
    pub step: Property<usize>,
    pub level: Property<f64>,
    pub tint: Property<Color>,
    pub tints: Property<Vec<Color>>,
    pub words: Property<Vec<String>>,
    pub shared: Property<usize>,
    pub divisor: Property<i32>,
}

impl Default for App {
    fn default() -> Self {
        Self {
            step: Property::new(0),
            level: Property::new(0.25),
            tint: Property::new(Color::TEAL),
            tints: Property::new(vec![Color::RED, Color::BLUE]),
            words: Property::new(vec!["a".into(), "b".into(), "c".into()]),
            shared: Property::new(0),
            divisor: Property::new(4),
        }
    }
}

impl App {
    pub fn advance(&mut self, _: &NodeContext, _: Event<Click>) {
        let step = self.step.get() + 1;
        self.step.set(step);
        self.level.set(self.level.get() + 0.125);
        self.tint.set([Color::TEAL, Color::AMBER][step % 2].clone());
        self.words.update(|words| words.rotate_left(1));
    }

    pub fn zero(&mut self, _: &NodeContext, _: Event<Click>) {
        self.divisor.set(0);
    }
}

/// Reads `level` from the template around it, and writes to a property of its parent's.
#[pax]
#[inlined(
    <Text class="plain" text={"inherited " + (level * 2) + " " + self.title}/>
    <Group y=20px width=20px height=20px>
        slot(self.shown %% 2)
    </Group>
    @settings {
        @tick: count
        .plain { width: 300px, style: {font: "serif", font_size: 14px}, _style_link: {font: "serif"} }
    }
)]
pub struct Card {
    pub title: Property<String>,
    pub shown: Property<usize>,
    pub echo: Property<usize>,
}

impl Card {
    pub fn count(&mut self, _: &NodeContext) {
        self.echo.set_if_neq(self.shown.get() * 10);
    }
}

#[pax]
#[inlined(
    @settings {
        .themed { fill: {self.is_dark ? SLATE : ROSE}, width: {(self.is_dark ? 30 : 90)px} }
    }
)]
pub struct Theme {
    pub is_dark: Property<bool>,
}
