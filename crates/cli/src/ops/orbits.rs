//! Orbits, in this process or shared among several.

use super::hosts::{HOSTS, PATIENCE, PROCESS, cluster, with_costs};
use super::prelude::*;

const SPHERES: Argument =
    Argument::new("spheres", Kind::Flag, "Also count the points by their distance from the object");

pub(super) const OPS: &[Op] = &[Op {
    name: "orbit",
    help: "The length of an orbit",
    example: "schreier orbit 'MathieuGroup(24)' --action sets --object 1,2,3",
    arguments: &[ACTION, OBJECT, SPHERES, HOSTS, PROCESS, PATIENCE],
    run: orbit,
}];

fn orbit(request: &Request) -> Result<Answer> {
    let cluster = cluster(request)?;
    let (action, group) = (request.action()?, request.group()?);
    let object = request.object(&group, action, "object")?;
    let Some(cluster) = cluster else {
        return match request.flag("spheres")? {
            true => answer(request, group.spheres(action, &object)?),
            false => Ok(Answer::new().with("length", number(&group.orbit_length(action, &object)?))),
        };
    };
    let unpacked = || Error::input("orbits of subgroups and in polycyclic groups cannot use `hosts`");
    let census = cluster.search(group.enumeration(action, &object)?.ok_or_else(unpacked)?.graph())?;
    Ok(with_costs(answer(request, census.spheres().to_vec())?, &census))
}

fn answer(request: &Request, spheres: Vec<u64>) -> Result<Answer> {
    let answer = Answer::new().with("length", spheres.iter().sum::<u64>());
    Ok(if request.flag("spheres")? { answer.with("spheres", spheres) } else { answer })
}
