(** Finite sums, and comparisons of rationals. *)

From Coq Require Export Lia Lqa.
From ExactLCP Require Export Definitions.

Lemma at_most_true x y : (x <=? y) = true <-> x <= y.
Proof. apply Qle_bool_iff. Qed.

Lemma at_most_spec x y : BoolSpec (x <= y) (y < x) (x <=? y).
Proof.
  destruct (x <=? y) eqn:E; constructor; [now apply at_most_true|].
  apply Qnot_le_lt. rewrite <- at_most_true. congruence.
Qed.

Lemma below_true x y : (x <? y) = true <-> x < y.
Proof. destruct (at_most_spec y x); simpl; split; (easy || lra). Qed.

Lemma below_false x y : (x <? y) = false <-> y <= x.
Proof. rewrite negb_false_iff. apply at_most_true. Qed.

Lemma in_indices n i : In i (indices n) <-> (1 <= i <= n)%nat.
Proof. unfold indices. rewrite in_seq. lia. Qed.

Section Sums.
Context {A : Type}.
Implicit Types (l : list A) (f g h : A -> Q).

Lemma sum_linear l h a f b g :
  (forall i, In i l -> h i == a * f i + b * g i) -> sum l h == a * sum l f + b * sum l g.
Proof.
  induction l as [|i l IH]; simpl; intros H; [ring|].
  rewrite IH, (H i) by auto. ring.
Qed.

Lemma sum_scale l h a f : (forall i, In i l -> h i == a * f i) -> sum l h == a * sum l f.
Proof.
  intros H. rewrite (sum_linear l h a f 0 f); [ring|]. intros i Hi. rewrite H by easy. ring.
Qed.

Lemma sum_equal l f g : (forall i, In i l -> f i == g i) -> sum l f == sum l g.
Proof. intros H. rewrite (sum_scale l f 1 g); [ring|]. intros i Hi. rewrite H by easy. ring. Qed.

Lemma sum_zero l f : (forall i, In i l -> f i == 0) -> sum l f == 0.
Proof. intros H. rewrite (sum_scale l f 0 f); [ring|]. intros i Hi. rewrite H by easy. ring. Qed.

Lemma sum_nonnegative l f : (forall i, In i l -> 0 <= f i) -> 0 <= sum l f.
Proof.
  induction l as [|i l IH]; simpl; intros H; [lra|].
  assert (0 <= f i) by auto. assert (0 <= sum l f) by auto. lra.
Qed.

Lemma sum_nonpositive l f : (forall i, In i l -> f i <= 0) -> sum l f <= 0.
Proof.
  induction l as [|i l IH]; simpl; intros H; [lra|].
  assert (f i <= 0) by auto. assert (sum l f <= 0) by auto. lra.
Qed.

Lemma sum_below_term l f k : (forall i, In i l -> f i <= 0) -> In k l -> sum l f <= f k.
Proof.
  induction l as [|i l IH]; simpl; intros H Hk; [easy|]. destruct Hk as [->|Hk].
  - assert (sum l f <= 0) by auto using sum_nonpositive. lra.
  - assert (f i <= 0) by auto. assert (sum l f <= f k) by auto. lra.
Qed.

Lemma sum_single l f k :
  NoDup l -> In k l -> (forall i, In i l -> i <> k -> f i == 0) -> sum l f == f k.
Proof.
  induction 1 as [|i l Hi _ IH]; simpl; intros Hk H; [easy|]. destruct Hk as [->|Hk].
  - rewrite sum_zero; [ring|]. intros j Hj. apply H; [auto|congruence].
  - rewrite IH, (H i); auto; [ring|congruence].
Qed.
End Sums.

Lemma sum_swap {A B} (l : list A) (k : list B) (f : A -> B -> Q) :
  sum l (fun i => sum k (f i)) == sum k (fun j => sum l (fun i => f i j)).
Proof.
  induction l as [|i l IH]; simpl; [now rewrite sum_zero|].
  rewrite IH. symmetry.
  rewrite (sum_linear k _ 1 (f i) 1 (fun j => sum l (fun i => f i j))); intros; ring.
Qed.

Lemma dot_linear n r u a x b y :
  every n (fun i => u i == a * x i + b * y i) -> dot n r u == a * dot n r x + b * dot n r y.
Proof. intros H. apply sum_linear. intros i Hi. rewrite (H i Hi). ring. Qed.

Lemma dot_commutes n x y : dot n x y == dot n y x.
Proof. apply sum_equal. intros. ring. Qed.

Lemma dot_transpose n M x y : dot n y (times n M x) == dot n x (times n (transpose M) y).
Proof.
  transitivity (sum (indices n) (fun i => sum (indices n) (fun j => y i * M i j * x j))).
  - apply sum_equal. intros i _. symmetry. apply sum_scale. intros. ring.
  - rewrite sum_swap. apply sum_equal. intros j _. apply sum_scale. intros. unfold transpose. ring.
Qed.
