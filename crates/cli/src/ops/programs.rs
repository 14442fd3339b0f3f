//! Straight-line programs.

use schreier::formats::{atlas, explain};

use super::prelude::*;

const PROGRAM: Argument = Argument::new("program", Kind::Source, "A straight-line program in the format of the ATLAS");

pub(super) const OPS: &[Op] = &[
    Op {
        name: "evaluate",
        help: "Run a straight-line program on the generators",
        example: "schreier evaluate '(1,2,3), (1,2)' --program 'inp 2; mu 1 2 3; oup 1 3'",
        arguments: &[PROGRAM],
        run: evaluate,
    },
    Op {
        name: "program",
        help: "A straight-line program, in the format of the ATLAS, that computes elements from the generators",
        example: "schreier program '(1,2,3,4), (1,2)' --elements '(1,3)'",
        arguments: &[ELEMENTS],
        run: program,
    },
];

fn evaluate(request: &Request) -> Result<Answer> {
    let text = request.text("program")?;
    let program = atlas::read_within(text, request.control()).map_err(|error| explain(error, "program", text))?;
    let group = request.group()?;
    let outputs = write_all(&group, &group.evaluate_program(&program)?)?;
    match <[String; 1]>::try_from(outputs) {
        Ok([only]) => Ok(Answer::new().with("element", only)),
        Err(outputs) => {
            let first = outputs.first().cloned().ok_or_else(|| Error::input("the program has no output"))?;
            let text = outputs.join("\n");
            Ok(Answer::new().with("element", first).with("outputs", outputs).with_text(|| text))
        }
    }
}

fn program(request: &Request) -> Result<Answer> {
    let group = request.group()?;
    let text = atlas::write(&group.program(&request.elements(&group, "elements")?)?)?;
    Ok(Answer::new().with("program", text.as_str()).with_text(|| text))
}
