//! The examples of `--help` and of the manual page. A test runs each one, in this order.

/// The subcommand, what the example shows, and its command lines.
const EXAMPLES: &[(&str, &str, &[&str])] = &[
    ("topes", "A volume", &["topes volume 'SU(3)' --genus 2"]),
    ("topes", "The numbering and the roots of a group", &["topes group G2"]),
    ("topes", "A command's options, with more examples", &["topes series --help"]),
    ("volume", "With no marking", &["topes volume G2 --genus 3"]),
    (
        "volume",
        "With a marking, and the polynomial on its chamber",
        &["topes volume A2 --genus 1 --marking 1/4,1/3 --polynomial"],
    ),
    ("volume", "Bundles of rank 2 and odd degree", &["topes volume A1 --genus 2 --marking 1/2"]),
    ("volume", "Proven digits alone", &["topes volume E6 --genus 2 --approximate --digits 20"]),
    (
        "series",
        "At a point, in the paper's coordinates",
        &["topes series C2 --exponents 2e1=2,rest=1 --coords ambient --at 1/5,1/19"],
    ),
    ("series", "A step polynomial, for PARI/GP", &["topes series A2 --step --format pari"]),
    (
        "series",
        "Forms of your own",
        &["topes series --forms '1,0;0,1;1,1' --exponents 2,1,1 --at 1/3,1/5 --polynomial"],
    ),
    ("zeta", "Exactly", &["topes zeta G2 --exponents long=4,short=2"]),
    ("zeta", "At an odd exponent", &["topes zeta A2 --exponents 7 --approximate --digits 12"]),
    ("mzv", "ζ(4, 4, 4, 4, 4)", &["topes mzv --depth 5 --exponent 4"]),
    (
        "verlinde",
        "Four points on the sphere",
        &["topes verlinde A1 --genus 0 --level 2 --weight 1 --weight 1 --weight 1 --weight 1"],
    ),
    ("verlinde", "At every level", &["topes verlinde A1 --genus 2 --level 1 --polynomial"]),
    ("table", "For a spreadsheet", &["topes table A2 B2 G2 --genus 2..4 --format csv"]),
    ("bases", "The paper's flag basis", &["topes bases C3 --basis flag"]),
    ("bases", "Of any forms", &["topes bases --forms '1,0;0,1;1,1;1,-1'"]),
    ("group", "By any of its names", &["topes group 'Spin(7)'"]),
    (
        "run",
        "Save a problem, and answer it again",
        &["topes volume A2 --genus 3 --save su3.toml", "topes run su3.toml --format latex"],
    ),
    (
        "merge",
        "One job in two shares",
        &[
            "topes volume F4 --genus 2 --shard 1/2 --out f4.1",
            "topes volume F4 --genus 2 --shard 2/2 --out f4.2",
            "topes merge f4.1 f4.2",
        ],
    ),
    ("completions", "For bash", &["topes completions bash"]),
    ("man", "To read with `man -l -`", &["topes man"]),
];

pub(super) fn help(subcommand: &str) -> String {
    let own = EXAMPLES.iter().filter(|example| example.0 == subcommand);
    let set = own.map(|(_, purpose, lines)| format!("  {purpose}:\n    {}", lines.join("\n    ")));
    format!("Examples:\n{}", set.collect::<Vec<_>>().join("\n"))
}
