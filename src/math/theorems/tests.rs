use super::Variable::*;
use super::*;
use crate::math::arithmetic::is_prime_by_trial;

fn evaluation(theorem: Theorem, numbers: &[(Variable, u64)]) -> Evaluation {
    theorem
        .evaluate(
            &numbers
                .iter()
                .map(|&(variable, number)| (variable, big(number)))
                .collect(),
            &Control::new(),
        )
        .unwrap()
}

#[test]
fn each_theorem_holds_whenever_its_hypotheses_do() {
    let mut rng = fastrand::Rng::with_seed(3);
    for theorem in Theorem::ALL {
        let mut applied = 0;
        for _ in 0..1_200 {
            let (n, candidate) = (rng.u64(1..130), rng.u64(1..700) * 2 + 1);
            let parts: Vec<u64> = (1..candidate)
                .filter(|part| (candidate - 1) % part == 0)
                .collect();
            let numbers = [
                (Modulus, n),
                (Element, rng.u64(..2 * n)),
                (Second, rng.u64(..4 * n)),
                (Power, rng.u64(..200)),
                (Doublings, rng.u64(2..8)),
                (Exponent, rng.u64(2..40)),
                (FermatIndex, rng.u64(..7)),
                (Candidate, candidate),
                (Part, rng.choice(parts).unwrap()),
                (Witness, rng.u64(..30)),
                (Multiplier, rng.u64(1..4)),
            ];
            let evaluation = evaluation(theorem, &numbers);
            if evaluation.applies() {
                applied += 1;
                assert_eq!(
                    evaluation.conclusion.holds,
                    Some(true),
                    "{theorem:?} {evaluation:?}"
                );
            }
            if matches!(
                theorem,
                Theorem::SquareRoot | Theorem::Proth | Theorem::CubeRoot
            ) {
                assert_eq!(
                    evaluation.conclusion.holds,
                    Some(is_prime_by_trial(candidate))
                );
            }
        }
        assert!(applied >= 3, "{theorem:?} was tested on {applied} cases");
    }
}

#[test]
fn a_conclusion_can_fail_with_one_hypothesis() {
    for (number, numbers) in [
        ("2.1", &[(Modulus, 6), (Element, 2), (Second, 3)][..]),
        ("4.1", &[(Modulus, 12), (Element, 2)]),
        ("4.9", &[(Modulus, 15), (Element, 2)]),
        ("5.3", &[(Modulus, 2), (Doublings, 3)]),
        ("5.4", &[(Exponent, 11)]),
        ("6.3", &[(FermatIndex, 5)]),
        ("6.5", &[(Candidate, 1111), (Part, 10), (Witness, 6)]),
    ] {
        let evaluation = evaluation(Theorem::numbered(number).unwrap(), numbers);
        let failures = evaluation
            .hypotheses
            .iter()
            .filter(|hypothesis| hypothesis.holds == Some(false))
            .count();
        assert_eq!(
            (failures, evaluation.conclusion.holds),
            (1, Some(false)),
            "{number}"
        );
    }
}
