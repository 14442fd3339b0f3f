//! A user's implementations of every public trait.

use super::*;

/// The maps x -> ax + b modulo a prime. Only the required methods.
#[derive(Clone, Debug)]
pub(crate) struct Affine(pub(crate) u64);

impl BlackBox for Affine {
    type Element = (u64, u64);
    fn identity(&self) -> (u64, u64) {
        (1, 0)
    }
    fn multiply_into(&self, &(a, b): &(u64, u64), &(c, d): &(u64, u64), product: &mut (u64, u64)) {
        *product = (a * c % self.0, (b * c + d) % self.0);
    }
    fn inverse(&self, &(a, b): &(u64, u64)) -> (u64, u64) {
        let c = (1..self.0).find(|c| a * c % self.0 == 1).unwrap();
        (c, (self.0 - b) * c % self.0)
    }
    fn is_identity(&self, g: &(u64, u64)) -> bool {
        *g == (1, 0)
    }
}

impl Group for Affine {}

pub(crate) struct OnResidues;

impl Action<Affine> for OnResidues {
    type Point = u64;
    fn act(&self, group: &Affine, x: &u64, &(a, b): &(u64, u64)) -> u64 {
        (a * x + b) % group.0
    }
}

/// The integers modulo n. Every optional method is overridden, which pins its signature.
#[derive(Clone, Debug)]
pub(crate) struct Residues(pub(crate) u64);

pub(crate) fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

impl BlackBox for Residues {
    type Element = u64;
    fn identity(&self) -> u64 {
        0
    }
    fn multiply_into(&self, a: &u64, b: &u64, product: &mut u64) {
        *product = (a + b) % self.0;
    }
    fn inverse(&self, a: &u64) -> u64 {
        (self.0 - a) % self.0
    }
    fn is_identity(&self, a: &u64) -> bool {
        *a == 0
    }
    fn multiply(&self, a: &u64, b: &u64) -> u64 {
        (a + b) % self.0
    }
    fn multiply_by(&self, product: &mut u64, factors: &[&u64], _scratch: &mut u64) {
        *product = factors.iter().fold(*product, |sum, factor| (sum + **factor) % self.0);
    }
    fn equal(&self, a: &u64, b: &u64) -> bool {
        a == b
    }
    fn power(&self, a: &u64, exponent: i64) -> u64 {
        a * exponent.rem_euclid(self.0 as i64) as u64 % self.0
    }
    fn big_power(&self, a: &u64, exponent: &BigInt) -> u64 {
        self.power(a, i64::try_from(exponent % BigInt::from(self.0)).unwrap())
    }
    fn conjugate(&self, g: &u64, _: &u64) -> u64 {
        *g
    }
    fn commutator(&self, _: &u64, _: &u64) -> u64 {
        0
    }
    fn admit(&self, elements: &mut [u64]) -> Result<()> {
        if elements.iter().all(|a| *a < self.0) { Ok(()) } else { Err(Error::input("not reduced")) }
    }
    fn heap_bytes(&self, _: &u64) -> usize {
        0
    }
}

impl Group for Residues {}

impl Faithful for Residues {
    type Point = u64;
    fn image(&self, point: &u64, g: &u64) -> u64 {
        (point + g) % self.0
    }
    fn moved_point(&self, g: &u64) -> Option<u64> {
        (*g != 0).then_some(0)
    }
    fn normalize_point(&self, point: &u64) -> Result<u64> {
        Ok(point % self.0)
    }
    fn agrees_with(&self, other: &Self) -> Result<bool> {
        if self.0 == other.0 { Ok(true) } else { Err(Error::input("another modulus")) }
    }
    fn order_of(&self, g: &u64, _: &Control) -> Result<BigUint> {
        Ok(n(self.0 / gcd(self.0, *g)))
    }
    fn images(&self, points: &[u64], g: &u64, images: &mut Vec<u64>) {
        images.extend(points.iter().map(|point| self.image(point, g)));
    }
    fn point_index(&self, point: &u64) -> Option<usize> {
        Some(*point as usize)
    }
    fn point_bytes(&self, _: &u64) -> usize {
        0
    }
    fn point_packing(&self, _: &u64) -> Option<Packing<u64, u64>> {
        None
    }
    fn product_cost(&self, _: &u64) -> usize {
        1
    }
    fn base_point(&self, elements: &[u64], _: &[Level<Self>], _: &Control) -> Result<Option<u64>> {
        Ok(elements.iter().find_map(|g| self.moved_point(g)))
    }
    fn order_bound(&self, _: &[u64], _reached: &BigUint, _: &Control) -> Result<Option<BigUint>> {
        Ok(Some(n(self.0)))
    }
    fn faithful_orbits(&self, _: &[u64]) -> Option<Vec<u64>> {
        Some(vec![0])
    }
    fn recognize(&self, generators: &[u64], _thorough: bool, _: &Control) -> Result<Option<Recognition<Self>>> {
        let step = generators.iter().fold(self.0, |step, &g| gcd(step, g));
        Ok(Some(Arc::new(Multiples { modulus: self.0, step })))
    }
}

#[derive(Debug)]
pub(crate) struct Multiples {
    modulus: u64,
    step: u64,
}

impl Recognized<Residues> for Multiples {
    fn order(&self) -> BigUint {
        n(self.modulus / self.step)
    }
    fn contains(&self, g: &u64) -> bool {
        g % self.step == 0
    }
    fn random(&self, _: &mut Random) -> Option<u64> {
        None
    }
    fn pointwise_stabilizer(&self, _: &[u64]) -> Option<(Vec<u64>, Recognition<Residues>)> {
        None
    }
    fn tuple_transporter(&self, _: &[u64], _: &[u64]) -> Option<Option<u64>> {
        None
    }
}

/// Moves the letters of a word to new places.
#[derive(Clone)]
pub(crate) struct OnWords;

impl Action<Sym> for OnWords {
    type Point = Vec<u8>;
    fn act(&self, _: &Sym, word: &Vec<u8>, g: &Perm) -> Vec<u8> {
        g.inverse().images(word.len()).iter().map(|&i| word[i as usize]).collect()
    }
    fn act_all(&self, group: &Sym, words: &[Vec<u8>], g: &Perm, images: &mut Vec<Vec<u8>>) {
        images.extend(words.iter().map(|word| self.act(group, word, g)));
    }
    fn normalize(&self, _: &Sym, word: &Vec<u8>) -> Result<Vec<u8>> {
        if word.is_empty() { Err(Error::input("an empty word")) } else { Ok(word.to_ascii_lowercase()) }
    }
    fn index(&self, _: &Sym, _: &Vec<u8>) -> Option<usize> {
        None
    }
    fn heap_bytes(&self, _: &Sym, word: &Vec<u8>) -> usize {
        word.capacity()
    }
    fn orbit_packing(&self, group: &Sym, word: &Vec<u8>) -> Option<Packing<Perm, Vec<u8>>> {
        Some(self.packing(group, &[], word))
    }
}

impl Packable<Sym> for OnWords {
    fn packing(&self, _: &Sym, _: &[Perm], start: &Vec<u8>) -> Packing<Perm, Vec<u8>> {
        let len = start.len();
        Packing::new(len, |word: &Vec<u8>, bytes| bytes.copy_from_slice(word), <[u8]>::to_vec)
            .with_domain(move |word| word.len() == len)
            .with_kernel(move |g: &Perm| -> Kernel {
                let places = g.images(len);
                Box::new(move |words: &[u8], images: &mut [u8]| {
                    for (word, image) in words.chunks(len).zip(images.chunks_mut(len)) {
                        word.iter().zip(&places).for_each(|(&letter, &place)| image[place as usize] = letter);
                    }
                })
            })
    }
}

/// A set of points in a type of its own, which says what it is.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Team(pub(crate) Vec<u32>);

pub(crate) struct OnTeams;

impl Action<Sym> for OnTeams {
    type Point = Team;
    fn act(&self, _: &Sym, team: &Team, g: &Perm) -> Team {
        Team(sorted(team.0.iter().map(|&point| g.image(point))))
    }
    fn shape<'a>(&self, team: &'a Team) -> Shape<'a, Sym> {
        Shape::Set(&team.0)
    }
}

/// Maps one colouring to another. Every optional method is overridden.
pub(crate) struct Recolours<'a>(pub(crate) &'a [u64], pub(crate) &'a [u64]);

impl Refiner for Recolours<'_> {
    fn accepts(&self, g: &Perm) -> Result<bool> {
        Ok((0..self.0.len()).all(|point| self.0[point] == self.1[g.image(point as u32) as usize]))
    }
    fn degree(&self) -> usize {
        self.0.len()
    }
    fn start(&mut self, side: Side, partition: &mut Partition) -> Step {
        let colours = match side {
            Side::Left => self.0,
            Side::Right => self.1,
        };
        assert_eq!(colours, side.pick(self.0, self.1));
        Control::new().check().map_err(Stop::from)?;
        partition.agree(colours.iter().sum())?;
        partition.split_by(|_: &Partition, point: u32| colours[point as usize])
    }
    fn refine(&mut self, _: Side, partition: &mut Partition) -> Step {
        assert!(partition.degree() >= self.0.len());
        for number in partition.new_cells() {
            assert!(number < partition.cell_count());
            assert_eq!(partition.cell_of(partition.cell(number)[0]), number);
        }
        assert!(!partition.is_discrete() || partition.fixed().len() >= self.0.len());
        Ok(())
    }
    fn deepen(&mut self, side: Side, partition: &mut Partition) -> Step {
        for (point, &colour) in side.pick(self.0, self.1).iter().enumerate() {
            partition.weigh(point as u32, colour as u32);
        }
        partition.split_weighted()
    }
    fn retract(&mut self, _fixed: usize) {}
    fn choose(&self, _: &Partition, _points: &mut Vec<u32>) {}
    fn strengthen(&mut self, _work: usize) -> Result<bool> {
        Ok(false)
    }
}

/// Preserves distances on a circle.
pub(crate) struct Isometry(pub(crate) u32);

impl Isometry {
    fn distance(&self, a: u32, b: u32) -> u32 {
        a.abs_diff(b).min(self.0 - a.abs_diff(b))
    }
}

impl Refiner for Isometry {
    fn accepts(&self, g: &Perm) -> Result<bool> {
        Ok((0..self.0).all(|a| self.distance(g.image(a), g.image((a + 1) % self.0)) == 1))
    }
    fn refine(&mut self, _: Side, partition: &mut Partition) -> Step {
        for place in partition.new_fixed() {
            let centre = partition.fixed()[place];
            partition.split_by(|_, point| self.distance(centre, point).into())?;
        }
        Ok(())
    }
}

/// Only the required method.
pub(crate) struct Even;

impl Refiner for Even {
    fn accepts(&self, g: &Perm) -> Result<bool> {
        Ok(g.sign() == 1)
    }
}

pub(crate) struct Decimal;

impl Notation for Decimal {
    type Element = u64;
    fn read(&self, text: &str) -> Result<u64> {
        text.parse().map_err(Error::input)
    }
    fn write(&self, element: &u64) -> String {
        element.to_string()
    }
}
