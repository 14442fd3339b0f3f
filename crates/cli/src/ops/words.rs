//! Words in the generators, and the Cayley graph.

use schreier::formats::Notation;
use schreier::fp::Word;

use super::hosts::{HOSTS, PATIENCE, PROCESS, cluster, with_costs};
use super::prelude::*;

const EFFORT: Argument =
    Argument::new("effort", Kind::Number, "From 1 to 1000: more time for shorter words [default: 1]");
const OPTIMAL: Argument = Argument::new("optimal", Kind::Flag, "Find shortest words, which only small groups allow");

pub(super) const OPS: &[Op] = &[
    Op {
        name: "word",
        help: "Write elements as short words in the generators",
        example: "schreier word 'r = (1,2,3,4,5), s = (1,2)' --elements '(1,5)(2,4)' --optimal",
        arguments: &[ELEMENTS, EFFORT.optional(), OPTIMAL],
        run: word,
    },
    Op {
        name: "growth",
        help: "The numbers of elements at each distance in the Cayley graph, and its diameter",
        example: "schreier growth '(1,2), (1,3), (1,4)(2,3), (1,5)(2,4)'",
        arguments: &[HOSTS, PROCESS, PATIENCE],
        run: growth,
    },
];

fn word(request: &Request) -> Result<Answer> {
    let (words, notation) = (words(request)?, request.word_notation()?);
    let shown = words.clone();
    let text = move || shown.iter().map(|word| notation.write(&Word::from_letters(word)) + "\n").collect();
    Ok(Answer::new().with("words", words).with_text(text))
}

fn words(request: &Request) -> Result<Vec<Vec<i32>>> {
    let group = request.group()?;
    let elements = request.elements(&group, "elements")?;
    let table = match (request.flag("optimal")?, request.optional("effort", Request::number)?) {
        (true, Some(_)) => return Err(Error::input("`optimal` and `effort` exclude each other")),
        (true, None) => None,
        (false, effort) => Some(group.short_words(effort.unwrap_or(1))?),
    };
    let word = |(g, number): (&dynamic::Element, usize)| {
        let word = table.as_ref().map_or_else(|| group.optimal_word(g), |table| table.word(g))?;
        word.ok_or_else(|| Error::input(format!("element {number} is not in the group, so it has no word")))
    };
    elements.iter().zip(1..).map(word).collect()
}

fn growth(request: &Request) -> Result<Answer> {
    let (cluster, group) = (cluster(request)?, request.group()?);
    let image = |control| group.with_control(control).permutation_image();
    let census = cluster.map(|cluster| cluster.growth_of_image(group.control(), &image)).transpose()?;
    let spheres = match &census {
        Some(census) => census.spheres().to_vec(),
        None => group.growth()?,
    };
    let answer = Answer::new().with("spheres", spheres.clone()).with("diameter", spheres.len() - 1);
    let answer = census.iter().fold(answer, with_costs);
    Ok(answer.with_text(move || {
        table(["distance", "elements"], spheres.iter().enumerate().map(|(d, size)| [d.to_string(), size.to_string()]))
    }))
}
