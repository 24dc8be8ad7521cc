(** Quick products of a row or column with a vector whose numbers may be thousands of bits long. *)

From ExactLCP Require Export Sums Claims.

(** * Sums of products of integers

    Coq multiplies a by x with one addition for each bit of a. Here a is cut into digits of six
    bits, and the multiples of x that have the same digit are added up before they are multiplied. *)
Section Integers.
Local Open Scope Z_scope.

Definition buckets := list (Z * Z).
Definition worth (b : buckets) := fold_right (fun '(digit, x) total => digit * x + total) 0 b.

Fixpoint deposit digit x (b : buckets) : buckets :=
  match b with
  | [] => [(digit, x)]
  | (d, y) :: rest => if d =? digit then (d, x + y) :: rest else (d, y) :: deposit digit x rest
  end.

Lemma deposit_correct digit x b : worth (deposit digit x b) = digit * x + worth b.
Proof.
  induction b as [|[d y] b IH]; simpl; [easy|].
  destruct (Z.eqb_spec d digit) as [->|]; simpl; rewrite ?IH; ring.
Qed.

Fixpoint spread (fuel : nat) sign a x b :=
  match fuel with
  | O => deposit (sign * a) x b
  | S fuel =>
      if a <? 64 then deposit (sign * a) x b
      else if Z.odd a then spread fuel sign (Z.shiftr a 6) (64 * x) (deposit (sign * Z.land a 63) x b)
      else spread fuel sign (Z.div2 a) (2 * x) b
  end.

Lemma spread_correct fuel sign : forall a x b, worth (spread fuel sign a x b) = sign * a * x + worth b.
Proof.
  induction fuel as [|fuel IH]; intros a x b; cbn [spread]; [apply deposit_correct|].
  destruct (a <? 64); [apply deposit_correct|]. destruct (Z.odd a) eqn:Odd; rewrite IH.
  - change 63 with (Z.ones 6). rewrite deposit_correct, Z.land_ones, Z.shiftr_div_pow2 by easy.
    rewrite (Z.div_mod a (2 ^ 6)) at 3 by easy. ring.
  - rewrite (Z.div2_odd a) at 2. rewrite Odd. cbn [Z.b2z]. ring.
Qed.

(** The signs go with the digits, because Coq adds more quickly than it subtracts. *)
Definition add_product a x b :=
  spread (Z.to_nat (Z.log2 (Z.abs a))) (Z.sgn a * Z.sgn x) (Z.abs a) (Z.abs x) b.

Lemma add_product_correct a x b : worth (add_product a x b) = a * x + worth b.
Proof.
  unfold add_product. rewrite spread_correct. f_equal.
  transitivity (Z.abs a * Z.sgn a * (Z.abs x * Z.sgn x)); [ring|now rewrite !Z.abs_sgn].
Qed.
End Integers.

(** * Sums of products of rationals

    Coq's + multiplies the denominators, so that a sum of n terms would be n times as long. *)

Definition denominator (pair : Q * Q) := Zpos (Qden (fst pair) * Qden (snd pair)).
Definition common pairs := fold_right (fun pair d => Z.lcm (denominator pair) d) 1%Z pairs.
Definition gather d := fold_right (fun pair =>
  add_product (Qnum (fst pair) * (d / denominator pair)) (Qnum (snd pair))) [].
Definition quick_sum pairs := let d := common pairs in inject_Z (worth (gather d pairs)) / inject_Z d.
Definition total (pairs : list (Q * Q)) := sum pairs (fun pair => fst pair * snd pair).

Lemma common_nonzero pairs : common pairs <> 0%Z.
Proof. induction pairs; cbn [common fold_right]; [easy|]. now intros [|]%Z.lcm_eq_0. Qed.

Lemma gather_correct d pairs :
  (common pairs | d)%Z -> inject_Z (worth (gather d pairs)) == total pairs * inject_Z d.
Proof.
  unfold total. induction pairs as [|pair pairs IH]; cbn [common gather fold_right sum]; [easy|].
  intros [[k ->] Rest]%Z.lcm_divide_iff.
  rewrite add_product_correct, inject_Z_plus, (IH Rest), Qmult_plus_distr_l, Z.div_mul by easy.
  apply Qplus_inj_r. unfold Qeq, denominator. cbn [Qnum Qden Qmult inject_Z].
  rewrite !Pos2Z.inj_mul. ring.
Qed.

Lemma quick_sum_correct pairs : quick_sum pairs == total pairs.
Proof.
  unfold quick_sum. rewrite gather_correct by apply Z.divide_refl. apply Qdiv_mult_l.
  change 0 with (inject_Z 0). rewrite inject_Z_injective. apply common_nonzero.
Qed.

(** * The nonzeros of a matrix, by rows and by columns *)

Definition is_zero (x : Q) := Z.eqb (Qnum x) 0.

Lemma is_zero_correct x : is_zero x = true -> x == 0.
Proof. unfold is_zero, Qeq. intros ->%Z.eqb_eq. easy. Qed.

Definition terms := list (nat * Q).
Fixpoint products (row : terms) (x : vector) :=
  match row with
  | [] => []
  | (j, a) :: rest =>
      let b := x j in if is_zero a || is_zero b then products rest x else (a, b) :: products rest x
  end.

Lemma products_correct row x : total (products row x) == sum row (fun term => snd term * x (fst term)).
Proof.
  unfold total. induction row as [|[j a] row IH]; simpl; [easy|].
  destruct (_ || _) eqn:E; simpl; rewrite IH; [|easy].
  apply orb_prop in E as [E|E]; rewrite (is_zero_correct _ E); ring.
Qed.

Record listing n (M : matrix) := {
  rows : nat -> terms;
  columns : nat -> terms;
  rows_correct : forall i x, total (products (rows i) x) == dot n (M i) x;
  columns_correct : forall j x, total (products (columns j) x) == dot n (transpose M j) x }.
Arguments rows {n M}.
Arguments columns {n M}.
Arguments rows_correct {n M}.
Arguments columns_correct {n M}.

Definition terms_of n (row : vector) : terms := map (fun j => (j, row j)) (indices n).

Lemma terms_of_correct n row x : total (products (terms_of n row) x) == dot n row x.
Proof.
  rewrite products_correct. unfold terms_of, dot.
  induction (indices n) as [|j l IH]; simpl; now rewrite ?IH.
Qed.

Definition dense_listing n M : listing n M :=
  {| rows_correct i := terms_of_correct n (M i);
     columns_correct j := terms_of_correct n (transpose M j) |}.

(** The entries on one line, a row or a column, each with its place along the line. *)
Definition line n (entries : list nonzero) (across along : nonzero -> N) (i : nat) : terms :=
  let wanted := N.of_nat i in
  flat_map (fun a => if N.eqb (across a) wanted
                     then let j := N.to_nat (along a) in
                          if Nat.leb 1 j && Nat.leb j n then [(j, rational (number_of a))] else []
                     else []) entries.

Lemma line_correct n entries across along i x :
  total (products (line n entries across along i) x) ==
  dot n (fun j => sum entries (fun a => if N.eqb (across a) (N.of_nat i) && N.eqb (along a) (N.of_nat j)
                                        then rational (number_of a) else 0)) x.
Proof.
  rewrite products_correct, dot_commutes. unfold line.
  induction entries as [|a entries IH]; cbn [flat_map sum].
  { symmetry. apply sum_zero. intros. ring. }
  set (this j := if N.eqb (across a) (N.of_nat i) && N.eqb (along a) (N.of_nat j)
                 then rational (number_of a) else 0).
  match type of IH with _ == dot n x ?others => rewrite (dot_linear n x _ 1 this 1 others) end;
    [rewrite <- IH|intros j _; unfold this; ring].
  unfold dot, this. destruct (N.eqb (across a) _); cbn [andb app].
  2: { rewrite (sum_zero (indices n)); intros; ring. }
  destruct (_ && _) eqn:Inside; rewrite ?andb_true_iff, ?andb_false_iff, ?Nat.leb_le, ?Nat.leb_gt in Inside.
  - rewrite (sum_single (indices n) _ (N.to_nat (along a))); [|apply seq_NoDup|now apply in_indices|].
    + rewrite Nnat.N2Nat.id, N.eqb_refl. simpl. ring.
    + intros j _ Other. destruct (N.eqb_spec (along a) (N.of_nat j)); [lia|ring].
  - rewrite (sum_zero (indices n)); [simpl; ring|].
    intros j Hj%in_indices. destruct (N.eqb_spec (along a) (N.of_nat j)); [lia|ring].
Qed.

Lemma sparse_columns_correct n entries j x :
  total (products (line n entries column_of row_of j) x) == dot n (transpose (sparse entries) j) x.
Proof.
  rewrite line_correct. apply sum_equal. intros i _. apply Qmult_comp; [|easy].
  apply sum_equal. intros a _. now rewrite andb_comm.
Qed.

Definition sparse_listing n entries : listing n (sparse entries) :=
  Build_listing n (sparse entries) _ _
    (line_correct n entries row_of column_of) (sparse_columns_correct n entries).
