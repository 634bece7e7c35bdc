//! `--as`, `export`, lessons and `practice`.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::{finish, root, run, run_in};

const HOSTILE: &str = r"\input{x} 50% <script>alert(1)</script> =1+1 Erdős é";
const FIGURES: [&str; 14] = [
    "group 15",
    "group 15 view=generators step=end",
    "group 97 view=picture",
    "group 21 view=units",
    "orders 13 2 step=end",
    "cosets 21 4 step=end",
    "cosets 21 4 view=lattice",
    "fermat 13 3 step=end",
    "fermat 7 3 view=shuffle step=end",
    "kn 31 step=3",
    "lucas 7 end",
    "lucas 11 end",
    "certs 1009 f=112",
    "theorems 6.2",
];
const COMMANDS: [&str; 21] = [
    "group 41",
    "order 101 2",
    "cosets 211 14",
    "fermat 561",
    "fermat 341 3",
    "miller-rabin 561 2",
    "kn 31",
    "kn 31 w^8+v^8",
    "lucas-lehmer 127",
    "pepin 5",
    "proth 3*2^189+1",
    "factor 2^67-1",
    "prove 10^99+289",
    "prove 3*2^143-1",
    "verify tests/samples/valid tests/samples/forged/f-below-root.v",
    "solve 7^7^7 mod 100",
    "solve x^2 = 4 mod 105",
    "solve 3^x = 7 mod 1000003",
    "practice --seed 1 --count 24",
    "tour fermat",
    "tour certificate",
];

fn lesson(scene: &str, text: &str) -> String {
    format!(
        "version = 1\ntitle = '''{text}'''\n\n[[stop]]\nscene = \"{scene}\"\ntext = '''{text}'''\n"
    )
}

fn exported(folder: &Path, scene: &str, ending: &str) -> String {
    run_in(folder, &format!("export {scene} -o out.{ending}")).exits(0);
    fs::read_to_string(folder.join(format!("out.{ending}"))).unwrap()
}

/// A certificate whose name is hostile, and a lesson that shows it under a hostile caption.
fn hostile_folder() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    let name = "=1+1 <script> % é input{x}.v";
    fs::copy(
        root().join("tests/samples/valid/coq-proth.v"),
        folder.path().join(name),
    )
    .unwrap();
    fs::write(
        folder.path().join("lesson.toml"),
        lesson(&format!("certs '{name}'"), HOSTILE),
    )
    .unwrap();
    folder
}

#[test]
fn every_figure_is_well_formed_svg_of_shapes() {
    let folder = tempfile::tempdir().unwrap();
    for scene in FIGURES {
        let text = exported(folder.path(), scene, "svg");
        let svg = roxmltree::Document::parse(&text).unwrap();
        let names: Vec<&str> = svg
            .descendants()
            .filter(|node| node.is_element())
            .map(|node| node.tag_name().name())
            .collect();
        let allowed = [
            "svg", "title", "g", "rect", "circle", "path", "text", "tspan",
        ];
        assert!(
            names.len() > 20 && names.iter().all(|name| allowed.contains(name)),
            "{scene}"
        );
        assert!(!text.contains("NaN") && !text.contains("inf\""), "{scene}");
    }
}

#[test]
fn a_table_is_exported_cell_for_cell() {
    let folder = tempfile::tempdir().unwrap();
    let text = exported(folder.path(), "group 21 view=units", "csv");
    let rows: Vec<Vec<&str>> = text.lines().map(|line| line.split(',').collect()).collect();
    let number = |cell: &str| cell.parse::<u32>().unwrap();
    assert_eq!(rows.len(), 13);
    for row in &rows[1..] {
        for (top, cell) in rows[0].iter().zip(row).skip(1) {
            assert_eq!(number(cell), number(row[0]) * number(top) % 21);
        }
    }
}

#[test]
fn a_refused_export_leaves_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    for (ending, limit) in [
        ("csv", "4000000"),
        ("tex", "100000"),
        ("md", "100000"),
        ("svg", "10201"),
    ] {
        let file = folder.path().join(format!("old.{ending}"));
        fs::write(&file, "old").unwrap();
        run_in(
            folder.path(),
            &format!("export group 10007 view=units -o old.{ending}"),
        )
        .exits(2)
        .says(limit);
        assert_eq!(fs::read_to_string(file).unwrap(), "old");
    }
    run_in(folder.path(), "export group 21 -o x.png")
        .exits(2)
        .says(".svg, .tex, .md or .csv");
    run_in(
        folder.path(),
        "export group M521*M607 -o x.md --timeout 0.2",
    )
    .exits(3);
    assert_eq!(folder.path().read_dir().unwrap().count(), 4);
}

#[test]
fn a_users_text_stays_text() {
    let folder = hostile_folder();
    let latex = run_in(folder.path(), "tour lesson.toml --as latex")
        .exits(0)
        .out;
    assert!(
        latex.contains(r"\textbackslash{}input\{x\} 50\% \textless{}script")
            && latex.contains("Erdős é")
    );
    assert!(!latex.contains(r"\input"));
    for line in ["tour lesson.toml --as markdown", "verify . --as markdown"] {
        let markdown = run_in(folder.path(), line).exits(0).out;
        assert!(
            markdown.contains("&lt;script&gt;")
                && markdown.contains('é')
                && !markdown.contains("<script"),
            "{markdown}"
        );
    }
    let scene = "certs '=1+1 <script> % é input{x}.v'";
    let svg = exported(folder.path(), scene, "svg");
    assert!(
        roxmltree::Document::parse(&svg)
            .unwrap()
            .descendants()
            .all(|node| !node.has_tag_name("script"))
    );
}

#[test]
fn a_mistake_in_a_lesson_is_reported_with_its_line() {
    let folder = tempfile::tempdir().unwrap();
    let good = lesson("fermat 13 3", "Fine.");
    let mistakes = [
        (
            "version = 1",
            "version = 2",
            "line 1: this release reads lessons of version 1",
        ),
        ("version = 1", "", "starts with `version = 1`"),
        (
            "fermat 13 3",
            "fremat 13",
            "line 5: `fremat` is not the name of a pane",
        ),
        (
            "fermat 13 3",
            "fermat 13 view=nice",
            "line 5: `nice` is not one of",
        ),
        (
            "fermat 13 3",
            "fermat 0",
            "line 5: the modulus must be at least 1",
        ),
        (
            "fermat 13 3",
            "fermat 13 save=x.svg",
            "line 5: `save` is not one of",
        ),
        ("fermat 13 3", "certs missing.v", "line 5: "),
        ("text =", "txet =", "line 6: `txet` is not one of"),
        (
            "text =",
            "question =",
            "line 6: this question has no `answer`",
        ),
        (
            "text =",
            "panel =",
            "line 6: this scene has no panel `Fine.`",
        ),
        (
            "text = '''",
            "text = '''$3^^2$ ",
            "line 6: expected a number",
        ),
        ("text = '''", "text = ", "line 6: "),
    ];
    for (right, wrong, message) in mistakes {
        fs::write(
            folder.path().join("lesson.toml"),
            good.replace(right, wrong),
        )
        .unwrap();
        run_in(folder.path(), "tour lesson.toml --as markdown")
            .exits(2)
            .says(message);
    }
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}

#[test]
fn a_lesson_reads_alike_however_it_was_saved() {
    let folder = tempfile::tempdir().unwrap();
    let clean = fs::read_to_string(root().join("tests/stored/lesson-v1.toml")).unwrap();
    let expected = run("tour tests/stored/lesson-v1.toml --as markdown")
        .exits(0)
        .out;
    let windows = format!("\u{FEFF}{}", clean.replace('\n', "\r\n"));
    let shouted = clean
        .replace("version", "VERSION")
        .replace("[[stop]]", "[[Stop]]")
        .replace("scene", "Scene");
    let utf16 = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [
        utf16,
        windows.into_bytes(),
        shouted.into_bytes(),
        format!("Week 3\n\n{clean}").into_bytes(),
    ] {
        fs::write(folder.path().join("lesson.toml"), bytes).unwrap();
        assert_eq!(
            run_in(folder.path(), "tour lesson.toml --as markdown")
                .exits(0)
                .out,
            expected
        );
    }
}

#[test]
fn a_seed_gives_one_sheet_with_the_solutions_apart() {
    let sheet = run("practice --seed 7 --count 8 --as markdown")
        .exits(0)
        .out;
    assert_eq!(sheet, run("practice --seed 7 --count 8 --as markdown").out);
    let (questions, solutions) = sheet.split_once("## Worked solutions").unwrap();
    assert!(questions.contains("**8.**") && solutions.contains("### Exercise 8"));
    let report = run("practice orders --seed 7 --count 5 --json")
        .exits(0)
        .json();
    let exercises = report["exercises"].as_array().unwrap();
    assert_eq!(exercises.len(), 5);
    assert!(
        exercises
            .iter()
            .all(|exercise| exercise["question"].is_string() && exercise["answers"][0].is_string())
    );
    run("practice geometry --json")
        .exits(2)
        .says("is not one of all, group");
    run("practice --count 0 --json")
        .exits(2)
        .says("from 1 to 1000");
}

#[test]
fn every_command_gives_its_working() {
    for line in COMMANDS {
        let ran = run(&format!("{line} --as markdown"));
        assert!(
            ran.status < 2 && ran.out.starts_with("# ") && ran.out.contains("\n## "),
            "{line}: {ran:?}"
        );
    }
    run("--json group 5 --as latex")
        .exits(2)
        .says("cannot be used together");
}

/// Returns the text of the pages.
fn typeset(folder: &Path, what: &str, source: &str) -> String {
    fs::write(folder.join("page.tex"), source).unwrap();
    let mut pdflatex = Command::new("pdflatex");
    pdflatex
        .args(["-interaction=nonstopmode", "-halt-on-error", "page.tex"])
        .current_dir(folder);
    assert!(
        pdflatex
            .output()
            .expect("pdflatex is installed")
            .status
            .success(),
        "{what}: {}",
        log(folder)
    );
    let overflows = log(folder)
        .lines()
        .filter_map(|line| {
            line.strip_prefix("Overfull \\hbox (")?
                .split_once('.')?
                .0
                .parse()
                .ok()
        })
        .max();
    assert!(
        overflows < Some(20u32),
        "{what} runs into the margin: {}",
        log(folder)
    );
    finish(
        Command::new("pdftotext")
            .args(["page.pdf", "-"])
            .current_dir(folder),
        "",
    )
    .out
}

fn log(folder: &Path) -> String {
    String::from_utf8_lossy(&fs::read(folder.join("page.log")).unwrap()).into()
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn pdflatex_sets_every_command() {
    let folder = tempfile::tempdir().unwrap();
    for line in COMMANDS
        .into_iter()
        .chain(["tour lucas-lehmer", "prove 2^4423-1"])
    {
        let pages = typeset(folder.path(), line, &run(&format!("{line} --as latex")).out);
        assert!(pages.len() > 60, "{line}");
    }
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn pdflatex_sets_every_export_and_a_hostile_caption() {
    let folder = hostile_folder();
    for scene in FIGURES.into_iter().chain([
        "fermat 61 view=numbers",
        "fermat 561 view=picture",
        "lucas 61 end view=bits",
    ]) {
        typeset(folder.path(), scene, &exported(folder.path(), scene, "tex"));
    }
    let pages = typeset(
        folder.path(),
        "the lesson",
        &run_in(folder.path(), "tour lesson.toml --as latex").out,
    );
    assert!(
        pages.contains(r"\input{x} 50% <script>alert(1)</script> =1+1"),
        "{pages}"
    );
}
