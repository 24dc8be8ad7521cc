(** The further words in which a certificate's claim is stated. This file has no proofs. *)

From ExactLCP Require Export Definitions.

(** * Numbers, such as -3/7 or 0x1f

    They are kept as digits until they are used, because Coq is slow to read long rationals. *)

Inductive number := Integer (digits : Number.int) | Fraction (a b : number).
Definition read_digits digits := Integer digits.
Definition show_digits a := match a with Integer digits => Some digits | _ => None end.
Declare Scope number_scope.
Delimit Scope number_scope with number.
Bind Scope number_scope with number.
Number Notation number read_digits show_digits : number_scope.
Infix "/" := Fraction : number_scope.

Fixpoint rational (a : number) : Q :=
  match a with
  | Integer digits => inject_Z (Z.of_num_int digits)
  | Fraction a b => rational a / rational b
  end.

(** * Vectors and matrices *)

Definition numbers (entries : list number) := vector_of (map rational entries).
Definition over (denominator : Q) (numerators : vector) : vector :=
  fun i => numerators i / denominator.
Definition dense (rows : list (list number)) := matrix_of (map (map rational) rows).

Record nonzero := At { row_of : N; column_of : N; number_of : number }.
Definition sparse (entries : list nonzero) : matrix := fun i j =>
  sum entries (fun a => if N.eqb (row_of a) (N.of_nat i) && N.eqb (column_of a) (N.of_nat j)
                        then rational (number_of a) else 0).

(** * Claims *)

Definition solution_with_slacks n M q (z w : vector) :=
  solution n M q z /\ every n (fun i => w i == slack n M q z i).
Definition feasible_without_solution n M q :=
  (exists z, feasible n M q z) /\ forall z, ~ solution n M q z.

Definition begins m chosen pivots :=
  let made := fst (run m (length chosen) (start m)) in
  map fst made = chosen /\ flat_map snd made = pivots.
Definition terminates m chosen pivots e :=
  begins m chosen pivots /\ snd (run m (S (length chosen)) (start m)) = inr e.
Definition terminates_at m n chosen pivots (x : vector) :=
  exists y, terminates m chosen pivots (Solved y) /\ every n (fun i => y i == x i).

(** The listed pivots are [before] pivots and then a circle of [around], repeated for ever. *)
Definition circles m chosen pivots (before around : nat) :=
  begins m chosen pivots /\ never_ends m /\ length pivots = (before + around)%nat /\
  exists s k round, snd (run m (length chosen) (start m)) = inl s /\
    run m (S k) s = (round, inl s) /\ flat_map snd round = skipn before pivots.
