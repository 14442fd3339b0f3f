//! Reading and writing.

use super::*;

#[test]
fn text() -> Result<()> {
    fn order(group: &AnyGroup) -> Result<Option<BigUint>> {
        match group {
            AnyGroup::Permutation(group) => group.order().map(Some),
            AnyGroup::Matrix(group) => group.order().map(Some),
            AnyGroup::Polycyclic(presentation) => Ok(presentation.build()?.order()),
            AnyGroup::Presented(presentation) => presentation.order(),
            _ => unreachable!(),
        }
    }
    let texts = ["Group((1,2,3),(1,2));", "GL(2,2)", "Pc< a, b | a^2, b^3, b^a = b^2 >", "< a, b | a^2, b^2, (ab)^3 >"];
    let mut kinds = BTreeSet::new();
    for text in texts {
        let input: Input = formats::read_group(text)?;
        kinds.insert(input.group().kind());
        for form in [Form::Plain, Form::Gap, Form::Magma, Form::Json] {
            assert_eq!(order(&formats::read_group(&input.write(form)?)?.into_group())?, Some(n(6)));
        }
    }
    assert_eq!(kinds.len(), 4);
    let s3: PermGroup = formats::read_group(texts[0])?.try_into()?;
    let gl22: MatrixGroup = formats::read_group(texts[1])?.try_into()?;
    let pc: PcPresentation = formats::read_group(texts[2])?.try_into()?;
    let presented: Presentation = formats::read_group(texts[3])?.try_into()?;
    refused(PermGroup::try_from(Input::from(AnyGroup::from(&presented))));
    assert_eq!(formats::write_group(&s3, Form::MeatAxe)?, "12 1 3 2\n2\n3\n1\n2\n1\n3\n");
    let sympy = Reader::new()
        .with_form(Form::SymPy)
        .read(&formats::write_group(AnyGroup::Permutation(s3.clone()), Form::SymPy)?)?;
    assert_eq!((sympy.origin(), PermGroup::try_from(sympy)?.generators()), (Origin::Zero, s3.generators()));
    assert_eq!(order(formats::read_group(&pc.to_string())?.group())?, Some(n(6)));
    for form in
        [Form::Plain, Form::Gap, Form::Magma, Form::SymPy, Form::Sage, Form::Dreadnaut, Form::MeatAxe, Form::Json]
    {
        assert!(Form::ALL.contains(&form) && form.name().parse::<Form>()? == form && form.to_string() == form.name());
    }
    for origin in [Origin::Zero, Origin::One] {
        let first = match origin {
            Origin::Zero => 0,
            Origin::One => 1,
        };
        let notation = PermNotation::new(origin).with_names(["r", "s"], &s3);
        assert_eq!(
            (origin.first(), notation.origin(), notation.label(0), notation.point(first.into())?),
            (first, origin, first, 0)
        );
        assert_eq!(notation.read(&notation.write(&notation.read("r*s")?))?, p("(2,3)"));
    }
    let joined =
        Reader::default().with_origin(Origin::default()).read_all(&[("one", "r = (1,2,3,4)"), ("two", "s = (1,3)")])?;
    assert_eq!((joined.names(), order(joined.group())?), (vec!["r".to_string(), "s".to_string()], Some(n(8))));
    assert!(Reader::new().read_files(&["no such file of generators"]).is_err());
    assert_eq!(
        (formats::decode(b"\xff\xfe(\0)\0".to_vec())?, formats::read_text(&b"()"[..])?),
        ("()".into(), "()".into())
    );

    let words = WordNotation::new(["a", "b"]);
    assert!(
        words.names() == ["a", "b"] && words.read(&words.write(&words.read("[a,b]")?))?.letters()? == [-1, -2, 1, 2]
    );
    let matrices = MatrixNotation::new(*gl22.arithmetic())
        .with_names(names(&(0..gl22.generators().len()).map(|i| format!("g{i}")).collect::<Vec<_>>()), &gl22);
    assert!(
        matrices.read(&matrices.write(&matrices.read("g0")?))? == gl22.generators()[0]
            && matrices.read_rows("[1,0]")?.rows() == 1
    );
    let elements = PcNotation::new(&pc.build()?);
    assert_eq!((elements.write(&elements.read("b*a")?), Decimal.read(&Decimal.write(&7))?), ("a*b^2".into(), 7));
    use formats::limits::*;
    let limits: [usize; 8] = [INPUT_BYTES, DEGREE, DIMENSION, NESTING, RANK, DIGITS, EXPANSION_BYTES, FIELDS];
    assert!(limits.iter().all(|&limit| limit >= 32));
    Ok(())
}
