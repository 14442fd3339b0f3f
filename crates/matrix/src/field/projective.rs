//! Logarithms in GF(q) from tables that are p − 1 times shorter, at the price of a few divisions.
//!
//! Let n = (q − 1)/(p − 1), the number of projective points. Then Z(q)ⁿ generates the units of GF(p).
//! So every power of Z(q) is a scalar times one of the first n, and every unit is a scalar times a monic polynomial.

pub(super) struct ProjectiveTables {
    p: u32,
    units: u32,
    /// Z(q)^i for i below n.
    powers: Vec<u32>,
    /// The logarithms of the monic polynomials, in the order of their numbers.
    monic_logs: Vec<u32>,
    /// Z(q)^(jn) for j below p − 1.
    scalars: Vec<u32>,
    /// For each scalar, its j.
    scalar_logs: Vec<u32>,
}

impl ProjectiveTables {
    /// The tables of a field with so many `units`, from the powers 1, Z(q), Z(q)², …
    pub(super) fn new(p: u32, units: u32, all_powers: &mut dyn Iterator<Item = u32>) -> Self {
        let n = units / (p - 1);
        let mut powers = Vec::with_capacity(n as usize);
        powers.extend((&mut *all_powers).take(n as usize));
        let root = all_powers.next().expect("the powers never end");
        let scalars: Vec<u32> = std::iter::successors(Some(1), |c| Some(c * root % p)).take(p as usize - 1).collect();
        let mut scalar_logs = vec![0; p as usize];
        scalars.iter().zip(0..).for_each(|(&c, j)| scalar_logs[c as usize] = j);
        let mut tables = Self { p, units, powers, monic_logs: vec![0; n as usize], scalars, scalar_logs };
        for log in 0..n {
            let (scalar_log, position) = tables.split(tables.powers[log as usize]);
            tables.monic_logs[position] = (log + units - scalar_log) % units;
        }
        tables
    }

    pub(super) fn power(&self, log: u32) -> u32 {
        let n = self.powers.len() as u32;
        self.scale(self.powers[(log % n) as usize], self.scalars[(log / n % (self.p - 1)) as usize])
    }

    /// As in the full table, zero is given the logarithm 0.
    pub(super) fn log(&self, a: u32) -> u32 {
        if a == 0 {
            return 0;
        }
        let (scalar_log, position) = self.split(a);
        (scalar_log + self.monic_logs[position]) % self.units
    }

    /// The logarithm of the leading coefficient of the unit `a`, and the position of its monic multiple.
    fn split(&self, a: u32) -> (u32, usize) {
        let (p, place) = (self.p, self.p.pow(a.ilog(self.p)));
        let j = self.scalar_logs[(a / place) as usize];
        let lower_terms = self.scale(a % place, self.scalars[((p - 1 - j) % (p - 1)) as usize]);
        let of_lower_degree = (place - 1) / (p - 1);
        (j * self.powers.len() as u32, (of_lower_degree + lower_terms) as usize)
    }

    /// `a` times an element of the prime field, digit by digit.
    fn scale(&self, mut a: u32, scalar: u32) -> u32 {
        if scalar == 1 {
            return a;
        }
        let (mut product, mut place) = (0, 1);
        while a > 0 {
            product += a % self.p * scalar % self.p * place;
            (a, place) = (a / self.p, place * self.p);
        }
        product
    }
}
