(** The checker of claims about a problem. If a check returns true, the claim holds. *)

From ExactLCP Require Export Sums.

(** Coq's + multiplies the denominators, so that a sum of n terms would be n times as long. *)
Definition add (x y : Q) : Q :=
  let '(_, (a, b)) := Pos.ggcd (Qden x) (Qden y) in
  (Zpos b * Qnum x + Zpos a * Qnum y) # (b * Qden x).

Lemma add_correct x y : add x y == x + y.
Proof.
  unfold add. pose proof (Pos.ggcd_correct_divisors (Qden x) (Qden y)) as H.
  destruct (Pos.ggcd _ _) as (g & a & b), H as [Hx Hy]. unfold Qeq, Qplus. cbn [Qnum Qden].
  rewrite Hx, Hy, !Pos2Z.inj_mul. ring.
Qed.

Definition is_zero (x : Q) := Z.eqb (Qnum x) 0.

Lemma is_zero_correct x : is_zero x = true -> x == 0.
Proof. unfold is_zero, Qeq. intros ->%Z.eqb_eq. easy. Qed.

Definition quick_dot n (row x : vector) :=
  fold_right (fun i total => if is_zero (row i) || is_zero (x i) then total else add (row i * x i) total)
             0 (indices n).

Lemma quick_dot_correct n row x : quick_dot n row x == dot n row x.
Proof.
  unfold quick_dot, dot. induction (indices n) as [|i l IH]; simpl; [easy|].
  destruct (_ || _) eqn:E; [|now rewrite add_correct, IH].
  apply orb_prop in E as [E|E]; rewrite IH, (is_zero_correct _ E); ring.
Qed.

Definition all n (test : nat -> bool) := forallb test (indices n).

Lemma all_correct n test : all n test = true -> every n (fun i => test i = true).
Proof. exact (proj1 (forallb_forall _ _)). Qed.

Definition check_equal n (x y : vector) := all n (fun i => Qeq_bool (x i) (y i)).

Lemma check_equal_sound n x y : check_equal n x y = true -> every n (fun i => x i == y i).
Proof. intros H i Hi. apply Qeq_bool_iff, (all_correct _ _ H i Hi). Qed.

Section Checker.
Context (n : nat) (M : matrix) (q : vector).

Definition quick_slack (x : vector) i := add (q i) (quick_dot n (M i) x).

Lemma quick_slack_correct x i : quick_slack x i == slack n M q x i.
Proof. unfold quick_slack. now rewrite add_correct, quick_dot_correct. Qed.

(** * A solution *)

Definition check_solution (x : vector) := all n (fun i =>
  let s := quick_slack x i in (0 <=? x i) && (0 <=? s) && (is_zero (x i) || is_zero s)).

Theorem check_solution_sound x : check_solution x = true -> solution n M q x.
Proof.
  intros H%all_correct. split; intros i Hi; specialize (H i Hi); cbv beta zeta in H;
    rewrite !andb_true_iff, !at_most_true in H; rewrite <- quick_slack_correct; [tauto|].
  destruct H as [_ [E|E]%orb_prop]; rewrite (is_zero_correct _ E); ring.
Qed.

Definition check_slacks (x stated : vector) := check_equal n stated (quick_slack x).

Theorem check_slacks_sound x stated :
  check_slacks x stated = true -> every n (fun i => stated i == slack n M q x i).
Proof. intros H i Hi. rewrite <- quick_slack_correct. now apply (check_equal_sound _ _ _ H). Qed.

(** * Farkas vectors, in the case that some variables are held at 0 *)

Definition value (x : vector) v :=
  match v with z i => x i | w i => slack n M q x i | _ => 0 end.
Definition in_case (held : list variable) x := forall v, existsb (same v) held = true -> value x v == 0.

Definition check_farkas (held : list variable) (y : vector) :=
  (quick_dot n q y <? 0) &&
  all n (fun i => ((0 <=? y i) || existsb (same (w i)) held) &&
                  ((quick_dot n (transpose M i) y <=? 0) || existsb (same (z i)) held)).

Lemma check_farkas_sound held y x : check_farkas held y = true -> feasible n M q x -> ~ in_case held x.
Proof.
  intros [Value%below_true H%all_correct]%andb_prop Hx Case. rewrite quick_dot_correct in Value.
  assert (0 <= dot n y (slack n M q x)) as Above.
  { apply sum_nonnegative. intros i Hi. destruct (Hx i Hi).
    destruct (andb_prop _ _ (H i Hi)) as [[E%at_most_true|E%Case]%orb_prop _]; simpl in E; nra. }
  assert (dot n x (times n (transpose M) y) <= 0) as Below.
  { apply sum_nonpositive. intros i Hi. destruct (Hx i Hi). unfold times.
    destruct (andb_prop _ _ (H i Hi)) as [_ [E%at_most_true|E%Case]%orb_prop];
      [rewrite quick_dot_correct in E|simpl in E]; nra. }
  rewrite (dot_linear n y _ 1 q 1 (times n M x)), dot_transpose, (dot_commutes n y q) in Above; [lra|].
  intros i _. unfold slack. ring.
Qed.

Definition check_infeasible := check_farkas [].

Theorem check_infeasible_sound y : check_infeasible y = true -> infeasible n M q.
Proof. intros H x Hx. now apply (check_farkas_sound [] y x). Qed.

(** * No solution: a tree of cases in preorder, with a Farkas vector at each leaf *)

Inductive node := Split (v : variable) | Leaf (y : vector).

Definition splits v := match v with w i | z i => existsb (Nat.eqb i) (indices n) | _ => false end.

Fixpoint check_tree (tree : list node) (open : list (list variable)) :=
  match tree, open with
  | [], [] => true
  | Split v :: rest, held :: later =>
      splits v && check_tree rest ((v :: held) :: (complement v :: held) :: later)
  | Leaf y :: rest, held :: later => check_farkas held y && check_tree rest later
  | _, _ => false
  end.

Lemma case_narrows held x v : in_case held x -> value x v == 0 -> in_case (v :: held) x.
Proof.
  intros H E u [S|]%orb_prop; [|now apply H].
  destruct u, v; try easy; now apply Nat.eqb_eq in S as ->.
Qed.

Lemma check_tree_sound x : solution n M q x -> forall tree open,
  check_tree tree open = true -> forall held, In held open -> ~ in_case held x.
Proof.
  intros [Hx Complementary]. induction tree as [|[v|y] tree IH]; intros [|first later]; try easy;
    intros [H Rest]%andb_prop held [<-|Later]; try solve [apply (IH _ Rest); simpl; auto].
  - intros Case. assert (value x v * value x (complement v) == 0) as [E|E]%Qmult_integral.
    { destruct v; try easy; apply existsb_exists in H as (j & Hj & ->%Nat.eqb_eq);
        specialize (Complementary j Hj); simpl in *; lra. }
    + apply (IH _ Rest (v :: first)); simpl; auto using case_narrows.
    + apply (IH _ Rest (complement v :: first)); simpl; auto using case_narrows.
  - now apply (check_farkas_sound first y).
Qed.

Definition check_no_solution (x : vector) (tree : list node) :=
  all n (fun i => (0 <=? x i) && (0 <=? quick_slack x i)) && check_tree tree [[]].

Theorem check_no_solution_sound x tree :
  check_no_solution x tree = true -> feasible_without_solution n M q.
Proof.
  intros [H%all_correct Tree]%andb_prop. split.
  - exists x. intros i Hi. rewrite <- quick_slack_correct, <- !at_most_true. apply andb_prop, (H i Hi).
  - intros y Hy. apply (check_tree_sound y Hy _ _ Tree []); simpl; easy || auto.
Qed.

(** * What a method needs of its data *)

Definition check_covering (e : vector) := all n (fun i => (0 <=? e i) && ((0 <=? q i) || (0 <? e i))).

Theorem check_covering_sound e : check_covering e = true -> covering n q e.
Proof.
  intros H%all_correct i Hi. specialize (H i Hi). cbv beta in H.
  rewrite andb_true_iff, orb_true_iff, below_true, !at_most_true in H. lra.
Qed.

Theorem check_nonnegative_sound : all n (fun i => 0 <=? q i) = true -> every n (fun i => 0 <= q i).
Proof. intros H%all_correct i Hi. apply at_most_true, (H i Hi). Qed.
End Checker.

Ltac by_computation := vm_compute; (reflexivity || fail "the checker returns false").
