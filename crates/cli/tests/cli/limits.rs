//! The total that a request holds, and the last resort.

use crate::{run, run_with};

#[test]
fn many_small_structures_count_together() {
    // The elements fit the limit, and so does the text of each, but all the texts do not.
    let program = format!("inp 1\noup 200{}", " 1".repeat(200));
    let evaluate = |limit| run(&["evaluate", "CyclicGroup(10000)", "--program", &program, "--max-memory", limit]);
    let outcome = evaluate("6M");
    assert_eq!(outcome.stderr, "error: the request would exceed the memory limit of 6291456 bytes\n");
    assert_eq!((outcome.status, evaluate("200M").status), (3, 0));
}

#[test]
fn pictures_and_lists_of_cosets_stop_early() {
    let picture = run(&["draw", "CyclicGroup(1000003)", "--picture", "cayley-graph", "--max-memory", "100M"]);
    assert_eq!(picture.stderr, "error: the picture is past the limit of 5000 nodes\n");
    // The table is small, but the representatives have 4000² letters.
    let cosets = run(&["cosets", "Group< a,b | a^2, b^2, (a*b)^4000 >", "--subgroup", "1", "--max-memory", "20M"]);
    assert!(cosets.stderr.ends_with("would exceed the memory limit of 20971520 bytes\n"), "{}", cosets.stderr);
}

#[test]
fn each_request_is_counted_by_itself() {
    let line = "{\"op\": \"convert\", \"group\": \"Sym(50000)\", \"to\": \"gap\", \"max_memory\": \"LIMIT\"}\n";
    let input = line.replace("LIMIT", "1K") + &line.replace("LIMIT", "8M").repeat(50);
    let replies = run_with(&["batch"], input.as_bytes()).stdout;
    let answered: Vec<_> = replies.lines().map(|reply| reply.starts_with("{\"result\"")).collect();
    assert_eq!(answered, [&[false][..], &[true; 50]].concat());
}

#[cfg(target_os = "linux")]
mod on_linux {
    use std::fs::File;
    use std::io::{BufRead, BufReader, Write};
    use std::process::Command;

    use serde_json::{Value, json};

    use crate::{Outcome, command, finish, piped};

    /// Its two generators alone take 80 MB, and its text twice that.
    const HUGE: &str = "Sym(10000000)";

    /// The command under a `ulimit`, in the same process.
    fn run_capped(limit: &str, arguments: &[&str], input: &[u8]) -> Outcome {
        let mut shell = Command::new("sh");
        shell.args(["-c", &format!("ulimit {limit} && exec \"$0\" \"$@\""), env!("CARGO_BIN_EXE_schreier")]);
        shell.args(arguments).env("RAYON_NUM_THREADS", "2");
        finish(piped(shell), input)
    }

    #[test]
    fn a_subcommand_that_is_refused_memory_ends_with_a_message() {
        for cap in ["-d 100000", "-v 150000"] {
            let outcome = run_capped(cap, &["convert", HUGE, "--to", "gap", "--json"], b"");
            let message = "the system refused more memory, and the request was stopped by force";
            assert_eq!((outcome.status, outcome.stderr), (3, format!("error: {message}\n")));
            assert_eq!(outcome.stdout, format!("{{\"kind\":\"limit\",\"error\":\"{message}\"}}\n"));
        }
    }

    #[test]
    fn batch_loses_no_line_when_it_is_refused_memory() {
        // The lines fill several blocks, and two refusals in a row hand over what was handed over.
        let is_huge = |id: usize| [1, 2, 1500, 2999].contains(&id);
        let request = |id| match is_huge(id) {
            true => format!("{}\n", json!({"op": "convert", "group": HUGE, "to": "gap", "id": id})),
            false => format!("{}\n", json!({"op": "order", "group": format!("CyclicGroup({})", id % 9 + 2), "id": id})),
        };
        for cap in ["-d 100000", "-v 150000"] {
            let outcome = run_capped(cap, &["batch"], (0..3000).map(request).collect::<String>().as_bytes());
            assert_eq!((outcome.status, &outcome.stderr[..], outcome.stdout.lines().count()), (0, "", 3000));
            for (id, reply) in outcome.stdout.lines().enumerate() {
                let reply: Value = serde_json::from_str(reply).unwrap();
                match is_huge(id) {
                    true => assert_eq!((&reply["id"], &reply["kind"]), (&json!(id), &json!("limit"))),
                    false => assert_eq!(reply, json!({"id": id, "result": {"order": (id % 9 + 2).to_string()}})),
                }
            }
        }
    }

    #[test]
    fn a_line_too_long_for_the_system_is_refused() {
        let long = format!("{{\"id\": 1, \"group\": \"{}\"}}\n", " ".repeat(120 << 20));
        let outcome = run_capped("-d 100000", &["batch"], (long + r#"{"op": "order", "group": "(1,2)"}"#).as_bytes());
        assert!(outcome.stdout.starts_with(r#"{"id":1,"kind":"limit""#), "{}", outcome.stderr);
        assert!(outcome.stdout.ends_with("\n{\"result\":{\"order\":\"2\"}}\n"));
    }

    #[test]
    fn threads_that_cannot_start_are_done_without() {
        let outcome = run_capped("-d 200000", &["growth", "Sym(8)", "--threads", "1000", "--json"], b"");
        assert!(outcome.status == 3 || outcome.stdout == crate::printed(&["growth", "Sym(8)", "--json"]));
    }

    #[test]
    fn batch_survives_a_stack_overflow() {
        // Reading this takes over 100 kB of stack.
        let group = format!("Group< a,b | {}a{} >", "(".repeat(90), "*b)^2".repeat(90));
        let deep = json!({"id": 1, "op": "abelian_invariants", "group": group});
        let input = format!("{deep}\n{deep}\n{}", json!({"op": "order", "group": "(1,2)"}));
        let replies = run_capped("-s 64", &["batch"], input.as_bytes()).stdout;
        assert_eq!(replies.matches(r#"{"id":1,"kind":"limit","error":"the request ran out of stack"#).count(), 2);
        assert!(replies.ends_with("\n{\"result\":{\"order\":\"2\"}}\n"));
    }

    #[test]
    fn a_request_that_blocks_is_stopped_at_its_deadline() {
        // Standard input stays open and silent, so only the timer can end this request.
        let mut child = command(&["batch"]).spawn().unwrap();
        let (mut input, mut replies) =
            (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
        let mut ask = |request: Value| {
            writeln!(input, "{request}").unwrap();
            serde_json::from_str::<Value>(&replies.next().unwrap().unwrap()).unwrap()
        };
        for id in 0..2 {
            let reply = ask(json!({"id": id, "op": "order", "files": ["/dev/stdin"], "timeout": 0.05}));
            assert_eq!((&reply["id"], &reply["kind"]), (&json!(id), &json!("limit")));
            assert_eq!(ask(json!({"op": "order", "group": "Sym(4)"}))["result"]["order"], "24");
        }
        drop(input);
        assert!(child.wait().unwrap().success());
    }

    #[test]
    fn help_that_cannot_be_written_is_a_failure() {
        for arguments in [&["--help"][..], &["--version"], &["order", "--help"]] {
            let output = command(arguments).stdout(File::create("/dev/full").unwrap()).output().unwrap();
            assert_eq!(output.status.code(), Some(1), "{arguments:?}");
        }
    }
}
