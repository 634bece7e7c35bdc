#[derive(Clone, Copy, clap::ValueEnum)]
pub enum PaneId {
    Group,
}
#[derive(Clone, Copy, clap::ValueEnum)]
pub enum TourName {
    Fermat,
}
pub enum Start {
    Welcome,
    Pane(PaneId, Vec<String>),
    Tour(Option<TourName>),
}
pub fn run(_: Start, _: bool) -> anyhow::Result<()> {
    Ok(())
}
