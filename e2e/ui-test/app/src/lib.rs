use pax_kit::*;

pax_kit::runnable! { root: App }

#[pax]
#[file("lib.pax")]
pub struct App {
    pub picked: Property<String>,
    pub note: Property<String>,
    /// Frames since `start` was clicked.
    pub age: Property<usize>,
    pub turn: Property<f64>,
}

impl App {
    pub fn tick(&mut self, _: &NodeContext) {
        let age = self.age.get();
        if age > 0 {
            self.age.set(age + 1);
            self.turn.set(age.min(40) as f64);
        }
    }

    pub fn start(&mut self, _: &NodeContext, _: Event<Click>) {
        self.age.set(1);
    }

    pub fn pick(&mut self, ctx: &NodeContext, _: Event<Click>) {
        let row = ctx.expression_stack.resolve_symbol("row");
        let row = row.map(|it| it.get_as_pax_value().to_string());
        self.picked.set(row.unwrap_or("shape".into()));
    }
}
