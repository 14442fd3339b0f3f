//! Writing the group for another system.

use super::prelude::*;

const TO: Argument =
    Argument::new("to", Kind::Choice(&["plain", "gap", "magma", "sympy", "meataxe", "json"]), "The form to write");

pub(super) const OPS: &[Op] = &[Op {
    name: "convert",
    help: "Write the group as another system reads it",
    example: "schreier convert '(1 2 3), (1 2)' --to magma",
    arguments: &[TO],
    run: convert,
}];

fn convert(request: &Request) -> Result<Answer> {
    Ok(Answer::new().with("text", request.input()?.write_within(request.text("to")?.parse()?, request.control())?))
}
