(** Least-index is finite in any method that moves a point along edges, if some linear gain rises
    along each edge, and M reverses no direction of gain 0. On a circle the point cannot move, so
    every choice is a least negative rate; two of those directions then differ by a reversed one. *)

From ExactLCP Require Export Classes Circles Runs.

Record edge := { free : variable -> bool; direction : point; tip : point; blocker : variable }.
Definition position := ((variable -> bool) * point)%type.
Definition target (a : edge) : position := (flip (free a) (blocker a), tip a).

Section Walks.
(** The pair of index [exempt] need not be complementary. There is none if that is 0. *)
Context (n exempt : nat) (space : point -> Prop) (gain : point -> Q) (bound : point).

Definition active v := paired n v /\ index v <> exempt.

Lemma active_complement v : active v -> active (complement v).
Proof. unfold active, paired. now rewrite index_complement. Qed.

Record placed (F : variable -> bool) (p : point) : Prop := {
  one_free : forall v, active v -> F (complement v) = negb (F v);
  placed_space : space p;
  placed_one : p one == 1;
  placed_held : forall v, active v -> F v = false -> p v == bound v }.

Record heading (F : variable -> bool) (x : point) : Prop := {
  heading_space : space x;
  heading_one : x one == 0;
  heading_held : forall v, active v -> F v = false -> x v == 0 }.

Definition fixes_gain F a := forall x, heading F x -> x a == 0 -> gain x == 0.

Record legal (a : edge) : Prop := {
  tip_placed : placed (free a) (tip a);
  direction_heading : heading (free a) (direction a);
  gains : 0 < gain (direction a);
  blocker_active : active (blocker a);
  blocker_falling : direction a (blocker a) < 0;
  blocker_at_bound : tip a (blocker a) == bound (blocker a);
  blocker_least : forall v, active v -> (index v < index (blocker a))%nat ->
                            tip a v == bound v -> 0 <= direction a v;
  tip_fixed : fixes_gain (free a) (blocker a) }.

Definition leaves (here : position) a :=
  (forall v, paired n v -> free a v = fst here v) /\
  exists length, 0 <= length /\ combines n (tip a) 1 (snd here) length (direction a).

Lemma falling_is_free F x a : heading F x -> active a -> x a < 0 -> F a = true.
Proof. intros H Ha N. destruct (F a) eqn:E; [easy|]. rewrite (heading_held F x H a Ha E) in N. lra. Qed.

Lemma other_is_held a : legal a -> free a (complement (blocker a)) = false.
Proof.
  intros H. rewrite (one_free _ _ (tip_placed a H)), (falling_is_free _ (direction a)); easy || apply H.
Qed.

Context (space_mix : forall a x b y, space x -> space y -> space (mix a x b y)).
Context (gain_linear : forall u a x b y, combines n u a x b y -> gain u == a * gain x + b * gain y).
Context (level_not_reversed : forall x a, space x -> x one == 0 -> gain x == 0 ->
  (forall v, active v -> product x v <= 0) -> active a -> ~ product x a < 0).

Section Circle.
Context f L (Hf : path (consecutive legal leaves target) f L) (HL : (0 < L)%nat).
Context (same_free : forall v, paired n v -> free (f O) v = free (f L) v).
Context (same_blocker : blocker (f O) = blocker (f L)).

Lemma all_legal t : (t <= L)%nat -> legal (f t).
Proof. destruct t; intros; [apply (Hf O)|apply (Hf t)]; lia. Qed.

Lemma gain_returns : gain (tip (f L)) == gain (tip (f O)).
Proof.
  destruct (all_legal O) as [[_ S0 O0 H0] _ _ _ _ B0 _ Fixed]; [lia|].
  destruct (all_legal L) as [[_ SL OL HeldL] _ _ _ _ BL _ _]; [lia|].
  assert (E : gain (mix 1 (tip (f L)) (-1) (tip (f O))) == 0).
  { apply Fixed; [split; auto|]; unfold mix; [lra| |rewrite <- same_blocker in BL; lra].
    intros v Hv Fv. rewrite (H0 v), (HeldL v); auto; [ring|]. rewrite <- same_free; [easy|apply Hv]. }
  rewrite (gain_linear _ _ _ _ _ (mix_combines _ _ _ _ _)) in E. lra.
Qed.

Lemma gain_rises s t : (s <= t)%nat -> (t <= L)%nat -> gain (tip (f s)) <= gain (tip (f t)).
Proof.
  induction 1 as [|t Hst IH]; intros Ht; [lra|].
  destruct (Hf t Ht) as (_ & H%gains & _ & length & Hl & E%gain_linear). simpl in E.
  specialize (IH ltac:(lia)). nra.
Qed.

Lemma point_stays t v : (t <= L)%nat -> known n v -> tip (f t) v == tip (f O) v.
Proof.
  intros Ht Hv. induction t as [|t IH]; [easy|].
  destruct (Hf t Ht) as (_ & H%gains & _ & length & Hl & E). simpl in E.
  pose proof (gain_linear _ _ _ _ _ E). pose proof gain_returns.
  pose proof (gain_rises O t ltac:(lia) ltac:(lia)). pose proof (gain_rises (S t) L Ht (le_n L)).
  assert (length == 0) as Z by nra. rewrite (E v Hv), Z, IH by lia. ring.
Qed.

Lemma not_opposed s t : ~ opposed n free blocker f L s t.
Proof.
  intros [Hs Ht E Greatest Somewhere].
  assert (Ls : legal (f s)) by (apply all_legal; lia). assert (Lt : legal (f t)) by (apply all_legal; lia).
  assert (AtBound : forall a b v, (a < L)%nat -> (b < L)%nat -> active v ->
    free (f a) v = true -> free (f b) v = false ->
    tip (f a) v == bound v /\ (index v <= index (blocker (f s)))%nat).
  { intros a b v Ha Hb [Hv _] Fa Fb. destruct (Somewhere a b v) as (u & Hu & Eu); auto; try lia.
    split; [|rewrite <- Eu; auto]. rewrite point_stays, <- (point_stays u), <- Eu by (auto; lia).
    apply blocker_at_bound, all_legal. lia. }
  pose proof (other_is_held _ Ls) as Os. pose proof (other_is_held _ Lt) as Ot.
  pose proof (blocker_active _ Ls) as Ha. rewrite E, complement_twice in Ot.
  set (x := mix (gain (direction (f t))) (direction (f s)) (- gain (direction (f s))) (direction (f t))).
  assert (X : forall v, active v -> product x (blocker (f s)) < 0 /\ product x v <= 0).
  { intros v Hv. apply (difference_reversed (free (f s)) (free (f t)));
      try now (apply Ls || apply Lt); auto using active_complement.
    - rewrite <- E. apply Lt.
    - intros u Hu. assert (active u) as Au by (destruct Hu; subst; auto using active_complement).
      split; [now apply Ls|]. split; [now apply Lt|]. intros Fs Ft N.
      destruct (AtBound s t u) as [Bs Below]; auto.
      destruct (AtBound t s (complement u)) as [Bt _]; auto using active_complement.
      { now rewrite (one_free _ _ (tip_placed _ Lt)), Ft. }
      { now rewrite (one_free _ _ (tip_placed _ Ls)), Fs. }
      assert (index u <> index (blocker (f s))).
      { intros [| ->]%(same_index n); [easy|congruence|apply Ha]. }
      split; apply blocker_least; auto using active_complement; rewrite ?E, ?index_complement; lia. }
  apply (level_not_reversed x (blocker (f s))); auto.
  - apply space_mix; [apply Ls|apply Lt].
  - unfold x, mix. rewrite (heading_one _ _ (direction_heading _ Ls)), (heading_one _ _ (direction_heading _ Lt)). ring.
  - rewrite (gain_linear x _ _ _ _ (mix_combines _ _ _ _ _)). ring.
  - intros v Hv. now apply X.
  - now apply (X (blocker (f s))).
Qed.
End Circle.

Theorem walks_are_finite : well_founded (fun b a => consecutive legal leaves target a b).
Proof.
  apply (without_opposed_well_founded n free blocker).
  - intros a b (Ha & _ & H & _). split; [apply Ha|]. auto using other_is_held.
  - intros f L s t Hf Opposed Free Blocker. apply (not_opposed f L) with (s := s) (t := t); auto.
    destruct Opposed. lia.
Qed.
End Walks.
