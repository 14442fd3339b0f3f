//! Settings, errors and the bounds of the public types.

use super::*;

#[test]
fn bounds() {
    fn shared<T: Send + Sync + Debug + Clone + 'static>() {}
    fn point<T: Point>() {}
    fn ordered<T: Point + Ord>() {}
    fn copied<T: Point + Copy>() {}
    fn error<T: std::error::Error + Send + Sync + Clone + Eq + 'static>() {}
    macro_rules! each {
        ($check:ident: $($type:ty),*) => { $($check::<$type>();)* };
    }
    each!(shared: PermGroup, MatrixGroup, ProjectiveGroup, PcGroup, PcPresentation, Presentation, Control, Cancel, Random,
        Chain<Sym>, Level<Sym>, Sifted<Perm>, Elements<Sym>, Homomorphism<Gl, Sym>, Series<Sym>, Factor<Sym>, Module,
        RadicalSeries<Sym>, ConjugacyClass<Sym>, AutomorphismGroup<Sym>, Aut<Sym>, CosetTable, PQuotient, PCover, PcClass,
        PcQuotient, PcImage<Sym>, PermutationImage<Sym>, ShortWords<Sym>, AnyGroup, Input, Acting<Affine, OnResidues>);
    each!(point: Matrix, Subspace, Polynomial, NaturalPoint, Word, PcWord, PcSubgroup, Program, Instruction, StrongWord,
        Automorphism<Sym>);
    each!(ordered: Perm, Vector, PcElement, Coset, BigUint, BigInt);
    each!(copied: Sym, Gl, Pgl, Field, SimpleGroup, OnanScottType, Side, Form, Origin, Reader, ErrorKind, fp::Strategy,
        pc::Strategy, OnPoints, OnTuples, OnSets, OnSetsOfSets, OnTuplesOfSets, OnRight, Conjugation, OnVectors, OnLines,
        OnSubspaces);
    error::<Error>();
    let _: Option<&dyn Refiner> = Some(&Even);
    let _: Option<&dyn Action<Sym, Point = Team>> = Some(&OnTeams);
    let _: Option<&dyn Notation<Element = u64>> = Some(&Decimal);
}

#[test]
fn control_and_errors() -> Result<()> {
    fn label(error: &Error) -> &'static str {
        match error {
            Error::Input(_) => "input",
            Error::Syntax { line, column, cause } if *line > 0 && *column > 0 && !cause.is_empty() => "syntax",
            Error::Limit(_) => "limit",
            Error::Deadline => "deadline",
            Error::Memory { what, limit } if !what.is_empty() && *limit > 0 => "memory",
            Error::Cancelled => "cancelled",
            _ => "other",
        }
    }
    let built = [Error::Syntax { line: 1, column: 2, cause: "x".into() }, Error::Memory { what: "x", limit: 1 }];
    assert_eq!(built.each_ref().map(label), ["syntax", "memory"]);
    assert_eq!((Error::input("x"), Error::limit("y")), (Error::Input("x".into()), Error::Limit("y".into())));
    assert!(matches!(Error::Deadline.kind(), ErrorKind::Limit) && Error::input(6).to_string() == "6");
    assert_eq!(label(&formats::read_group("(1,2,1)").unwrap_err()), "syntax");

    let far = Instant::now() + Duration::from_secs(3600);
    let done = Arc::new(AtomicU64::new(0));
    let seen = done.clone();
    let control = Control::default().with_seed(7).with_threads(1).with_deadline(far).with_memory_limit(1 << 20);
    let control = control.with_method(Method::Deterministic).with_progress(move |progress: Progress| {
        if let Progress { stage: "mine", done, total: Some(9), .. } = progress {
            seen.store(done, Ordering::Relaxed);
        }
    });
    assert_eq!(
        (control.seed(), control.threads(), control.deadline(), control.memory_limit()),
        (7, 1, Some(far), 1 << 20)
    );
    assert_eq!(
        (control.method(), Control::new().method(), Method::default()),
        (Method::Deterministic, Method::Proved, Method::Proved)
    );
    control.report("mine", 4, Some(9))?;
    control.check_memory("little", 8)?;
    assert_eq!((done.load(Ordering::Relaxed), control.parallel(|| 5)), (4, 5));
    assert_eq!(control.rng(), control.rng());
    assert_eq!(label(&control.check_memory("much", 1 << 21).unwrap_err()), "memory");

    let huge = groups::symmetric(40)?;
    let list = |control| huge.with_control(control).orbit(&OnRight, &Perm::identity()).map(|orbit| orbit.len());
    assert_eq!(label(&list(control).unwrap_err()), "memory");
    assert_eq!(list(Control::new().with_timeout(Duration::ZERO)), Err(Error::Deadline));
    let cancel = Cancel::new();
    std::thread::scope(|scope| {
        let worker = scope.spawn(|| list(Control::new().with_cancel(&cancel)));
        cancel.cancel();
        assert!(cancel.is_cancelled() && worker.join().unwrap() == Err(Error::Cancelled));
    });

    for method in [Method::Proved, Method::Deterministic, Method::MonteCarlo { error: 1e-12 }] {
        let group = PermGroup::new(Sym, groups::mathieu(12)?.generators().to_vec())?;
        let group = group.with_control(Control::new().with_method(method));
        has_order(&group, 95040);
        match group.control().method() {
            Method::MonteCarlo { error } => assert_eq!(error, 1e-12),
            Method::Proved | Method::Deterministic => assert!(group.is_proved()?),
            _ => unreachable!(),
        }
    }
    Ok(())
}
