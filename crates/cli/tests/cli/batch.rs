//! `schreier batch`, over all four kinds of group.

use serde_json::{Value, json};

use crate::run_with;

fn replies(input: &[u8]) -> Vec<Value> {
    let outcome = run_with(&["batch"], input);
    assert_eq!((outcome.status, &outcome.stderr[..]), (0, ""));
    outcome.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn ask(request: Value) -> Value {
    replies(request.to_string().as_bytes()).remove(0)
}

fn result(request: Value) -> Value {
    let mut reply = ask(request);
    assert!(reply.get("result").is_some(), "{reply}");
    reply["result"].take()
}

#[test]
fn a_bad_request_gets_an_error_and_the_next_is_served() {
    let good = r#"{"id": "last", "op": "order", "group": "(1,2)"}"#;
    let bad: [(&[u8], &str); 9] = [
        (b"nonsense", "JSON object"),
        (b"[1]", "JSON object"),
        (b"{\"op\": \"\xff\"}", "JSON object"),
        (b"{}", "needs `op`"),
        (br#"{"op": "dance"}"#, "unknown op"),
        (br#"{"op": "order"}"#, "no group"),
        (br#"{"op": "order", "group": "(1,2)", "sed": 1}"#, "no argument `sed`"),
        (br#"{"op": "order", "group": "(1,2)", "timeout": -1}"#, "`timeout` must be"),
        (br#"{"op": "contains", "group": "(1,2)", "elements": ["(1,2)", "(3"]}"#, "elements, item 2: line 1"),
    ];
    let mut replies = replies(&[&bad.map(|request| request.0)[..], &[b" \r", good.as_bytes()]].concat().join(&b'\n'));
    assert_eq!(replies.pop().unwrap(), json!({"id": "last", "result": {"order": "2"}}));
    assert_eq!(replies.len(), bad.len());
    for (reply, (_, cause)) in replies.iter().zip(bad) {
        assert!(reply["kind"] == "input" && reply["error"].as_str().unwrap().contains(cause), "{reply}");
    }
}

#[test]
fn an_error_has_its_id_and_the_faulty_line() {
    let error = "line 1, column 6: point 1 appears twice in a cycle";
    let expected = json!({"id": [7], "kind": "input", "error": error, "excerpt": "  (1,2,1)\n       ^"});
    assert_eq!(ask(json!({"id": [7], "op": "order", "group": "(1,2,1)"})), expected);
}

#[test]
fn one_group_in_four_kinds_gives_the_same_answers() {
    for group in [
        "a = (1,2), b = (1,2,3)",
        "a = [[0,1],[1,0]]*Z(2), b = [[0,1],[1,1]]*Z(2)",
        "PolycyclicGroup< a,b | a^2, b^3, b^a = b^2 >",
        "Group< a,b | a^2, b^3, (a*b)^2 >",
    ] {
        let with = |op: &str, mut request: Value| {
            (request["op"], request["group"]) = (op.into(), group.into());
            result(request)
        };
        assert_eq!(with("order", json!({}))["order"], "6");
        assert_eq!(with("chain", json!({}))["order"], "6");
        assert_eq!(with("growth", json!({}))["spheres"], json!([1, 3, 2]));
        assert_eq!(
            with("contains", json!({"elements": ["a", "b^a"], "subgroup": ["b"]}))["contains"],
            json!([false, true])
        );
        assert_eq!(with("word", json!({"elements": ["a*b*a", "a^2"]}))["words"], json!([[-2], []]));
        assert_eq!(with("orbit", json!({"action": "conjugation", "object": "a"}))["length"], 3);
        assert_eq!(with("stabilizer", json!({"action": "subgroups", "object": ["a"]}))["order"], "2");
        let product = with("evaluate", json!({"program": "mu 2 1 3\noup 1 3"}))["element"].take();
        assert_eq!(with("contains", json!({"elements": [product], "subgroup": ["b*a"]}))["contains"], json!([true]));
        assert_eq!(ask(json!({"op": "order", "group": group, "known_order": "12"}))["kind"], "input");
    }
}

#[test]
fn a_group_that_counts_from_zero_is_answered_from_zero() {
    let request = json!({"op": "transporter", "group": "[1,2,0]", "action": "points", "object": 0, "target": 2});
    assert_eq!(result(request)["element"], "(0,2,1)");
    assert_eq!(ask(json!({"op": "orbit", "group": "(1,2)", "action": "points", "object": 0}))["kind"], "input");
}

#[test]
fn matrices_outside_the_field_of_the_group() {
    let elements = ["[[Z(4)^3,Z(2)],[0*Z(2),Z(2)]]", "[[1,0],[0,1]]*Z(4)", "[[1,1],[1,1]]*Z(2)", "[[Z(3)]]"];
    let verdicts = result(json!({"op": "contains", "group": "GL(2,2)", "elements": elements}));
    assert_eq!(verdicts["contains"], json!([true, false, false, false]));
    let orbit = result(json!({"op": "orbit", "group": "GL(2,2)", "action": "lines", "object": "[Z(2), Z(4)]"}));
    assert_eq!(orbit["length"], 2);
    let chain = result(json!({"op": "chain", "group": "GL(3,2)", "base": ["[[1,0,0],[0,1,0]]", "[0,0,1]"]}));
    assert_eq!(chain["orbit_lengths"].as_array().unwrap()[..2], [7, 4]);
}

#[test]
fn a_monte_carlo_answer_says_so() {
    let answer = result(json!({"op": "order", "group": "MathieuGroup(12)", "monte_carlo": true}));
    assert_eq!(answer, json!({"order": "95040", "monte_carlo": true}));
}

#[test]
fn a_whole_group_or_a_coset_may_lie_over_a_larger_field() {
    assert_eq!(result(json!({"op": "centralizer", "group": "GL(2,2)", "subgroup": "GL(2,4)"}))["order"], "1");
    let coset = json!({"op": "coset_intersection", "group": "GL(2,2)", "subgroup": [], "element": "[[Z(4),0],[0,1]]"});
    assert_eq!(result(coset)["found"], false);
}

#[test]
fn conjugates_of_a_subgroup_are_counted_with_and_without_listing_them() {
    let length = |group: &str, object: &str, spheres: bool| {
        result(json!({"op": "orbit", "group": group, "action": "subgroups", "object": object, "spheres": spheres}))["length"].take()
    };
    for spheres in [false, true] {
        assert_eq!(length("Sym(5)", "(1,2,3,4), (1,3)", spheres), 15);
        assert_eq!(length("Sym(4)", "(3,4,5)", spheres), 6);
        assert_eq!(length("GL(2,3)", "[[1,1],[0,1]]", spheres), 4);
        assert_eq!(length("Pc< a,b | a^2, b^5, b^a = b^4 >", "a", spheres), 5);
    }
    assert_eq!(length("Sym(12)", "Sym(11)", false), 12);
}

#[test]
fn one_key_has_one_meaning() {
    let about = |op: &str| result(json!({"op": op, "group": "(1,2,3,4), (1,3)"}));
    for key in ["orbit_lengths", "primitive", "minimal_block_sizes"] {
        assert_eq!(about("describe")[key], about("blocks")[key]);
    }
    for op in ["composition_series", "chief_series"] {
        assert_eq!(about(op)["orders"], json!(["8", "4", "2", "1"]));
        assert_eq!(about(op)["factors"][0]["order"], "2");
    }
}

#[test]
fn every_id_comes_back_exactly() {
    let huge = "9".repeat(400);
    for id in
        ["18446744073709551617", "-9223372036854775809", "0.10", "-0", r#"[1, {"n": 36893488147419103233}]"#, &huge]
    {
        let outcome = run_with(&["batch"], format!(r#"{{"op": "order", "id": {id}, "group": "(1,2)"}}"#).as_bytes());
        assert_eq!(outcome.stdout, format!("{{\"id\":{id},\"result\":{{\"order\":\"2\"}}}}\n"));
    }
}
