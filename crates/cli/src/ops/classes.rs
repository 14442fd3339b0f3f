//! Conjugacy classes.

use schreier::dynamic::ConjugacyClass;

use super::prelude::*;

const REPRESENTATIVES: Argument = Argument::new("representatives", Kind::Flag, "Also give an element of each class");
const CENTRALIZERS: Argument =
    Argument::new("centralizers", Kind::Flag, "Also give an element of each class and generators of its centralizer");

pub(super) const OPS: &[Op] = &[Op {
    name: "classes",
    help: "The conjugacy classes: the order of the elements and the size of each",
    example: "schreier classes '(1,2,3,4,5), (1,2,3)' --representatives",
    arguments: &[REPRESENTATIVES, CENTRALIZERS],
    run: classes,
}];

fn classes(request: &Request) -> Result<Answer> {
    let group = request.checked_group()?;
    let (classes, with_centralizers) = (group.conjugacy_classes()?, request.flag("centralizers")?);
    let pairs: Vec<_> = classes.iter().map(|class| (number(class.element_order()), class.size())).collect();
    let mut answer = Answer::new().with("count", classes.len()).with("classes", pairs);
    let (mut representatives, mut centralizers) = (Vec::new(), Vec::new());
    if with_centralizers || request.flag("representatives")? {
        representatives =
            classes.iter().map(|class| write_one(&group, &class.representative())).collect::<Result<_>>()?;
        answer = answer.with("representatives", representatives.clone());
    }
    if with_centralizers {
        for class in &classes {
            centralizers.push(write_generators(&class.centralizer()?)?);
        }
        answer = answer.with("centralizers", centralizers.clone());
    }
    Ok(answer.with_text(move || {
        let title = |title, is_absent| if is_absent { "" } else { title };
        let last = [title("representative", representatives.is_empty()), title("centralizer", centralizers.is_empty())];
        let row = |(i, class): (usize, &ConjugacyClass)| {
            let representative = representatives.get(i).cloned().unwrap_or_default();
            let centralizer = centralizers.get(i).map_or_else(String::new, |generators| generators.join(", "));
            [class.element_order().to_string(), class.size().to_string(), representative, centralizer]
        };
        table(["order", "size", last[0], last[1]], classes.iter().enumerate().map(row))
    }))
}
