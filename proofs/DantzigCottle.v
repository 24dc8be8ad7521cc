(** The Dantzig-Cottle method (I §2.2, §3.1) under least-index (I §2.3, §3.2).
    Within a major cycle, the gain is the sum of the distinguished variable and its complement. *)

From ExactLCP Require Export Walks.

Lemma fewer_or_same {A} (P R : A -> bool) l : (forall a, In a l -> P a = true -> R a = true) ->
  (length (filter P l) < length (filter R l))%nat \/ forall a, In a l -> P a = R a.
Proof.
  induction l as [|a l IH]; intros H; [now right|]. simpl. pose proof (H a (in_eq _ _)) as Ha.
  destruct IH as [IH|IH]; auto with datatypes.
  - left. destruct (P a), (R a); simpl; lia.
  - rewrite (filter_ext_in _ _ _ IH). destruct (P a) eqn:Pa, (R a) eqn:Ra; simpl; auto;
      [|now discriminate Ha|]; right; intros b [<-|]; auto; congruence.
Qed.

Lemma beta_is_below n q : beta n q < 0 /\ every n (fun i => beta n q <= q i).
Proof.
  unfold beta, every. induction (indices n) as [|j l [Negative IH]]; simpl; [now split|].
  set (m := fold_right _ _ _) in *. pose proof (Q.le_min_l (q j) m). pose proof (Q.le_min_r (q j) m).
  split; [lra|]. intros i [<-|Hi%IH]; lra.
Qed.

Lemma fetch_values n x v : known n v -> fetch 0 (values_of n x) v == x v.
Proof. intros. unfold values_of. rewrite fetch_store by easy. apply Qred_correct. Qed.

Section DantzigCottle.
Context (n : nat) (M : matrix) (q : vector) (bounded : bool).
Context (HM : P_matrix n M \/ bounded = true /\ sufficient n M).
Notation satisfies := (satisfies n M q zero).
Notation complementary := (complementary n M q zero).
Notation beta := (beta n q).
Notation right := (right_ending n M q (~ P_matrix n M)).
Notation ends_well := (eventually (ppm n M q bounded) right).

Lemma class : P_or_sufficient n M.
Proof. unfold P_or_sufficient. tauto. Qed.
Let columns := either_column_sufficient n M class.
Let beta_negative := proj1 (beta_is_below n q).

Definition space (x : point) := satisfies x /\ x z0 == 0.
Definition floor (x : point) v := if bounded && (x v <? 0) then beta else 0.
Definition at_rest (x : point) v := x v == 0 \/ bounded = true /\ x v == beta.

Record current (x : point) : Prop := {
  current_space : space x;
  current_one : x one == 1;
  above_beta : bounded = true -> forall v, known n v -> beta <= x v }.

(** In the major cycle of d, with the values x. *)
Record in_cycle T B x d driving : Prop := {
  cycle_schema :> complementary T B;
  cycle_current : current x;
  distinguished_paired : paired n d;
  distinguished_negative : x d < 0;
  driving_in_pair : driving = d \/ driving = complement d;
  driving_nonbasic : B driving = false;
  others_at_rest : forall v, active n (index d) v -> B v = false -> at_rest x v }.

Definition negatives (x : point) := length (filter (fun v => x v <? 0) (variables n)).

Lemma at_rest_floor x v : at_rest x v -> x v == floor x v.
Proof.
  unfold floor. intros [H|[Bound H]]; rewrite ?Bound; destruct (at_most_spec 0 (x v)); simpl; rewrite ?andb_false_r; lra.
Qed.

Lemma at_rest_nonpositive x v : at_rest x v -> x v <= 0.
Proof. intros [|[]]; lra. Qed.

(** Step 1 *)
Lemma major_cycle_begins T B values : complementary T B -> current (fetch 0 values) ->
  (forall v, paired n v -> B v = false -> at_rest (fetch 0 values) v) ->
  (forall d driving, in_cycle T B (fetch 0 values) d driving -> ends_well (T, values, Some (d, driving))) ->
  ends_well (major_cycle n T values).
Proof.
  intros HT Hx Rest Cycle. unfold major_cycle. set (x := fetch 0 values) in *.
  pose proof (least_negative_spec n (constant T)) as C. pose proof (least_negative_spec n x) as X.
  pose proof Hx as [[Sx X0] X1 _]. destruct (least_negative n (constant T)) as [k|].
  2: { apply eventually_step. exact (basic_solution_solves T B HT C). }
  destruct (least_negative n x) as [d|].
  - destruct X as (Hd & Negative & _).
    assert (Pd : paired n d) by (apply known_cases in Hd as [->|[->|]]; easy || lra).
    apply Cycle. rewrite (basic_is HT d Hd). split; auto; [destruct (B d); auto| |intros v [Hv _]; auto].
    destruct (B d) eqn:E; auto using (complement_nonbasic HT).
  - exfalso. destruct C as (Hk & Negative & _). pose proof (X k Hk) as Xk.
    rewrite (determined HT x one), X1 in Xk; auto; [unfold constant, column in *; lra|].
    intros v [->|[->|Hv]]%known_cases Bv N; try easy.
    pose proof (at_rest_nonpositive _ _ (Rest v Hv Bv)). specialize (X v ltac:(auto)). lra.
Qed.

Section Step.
Context T B x d driving (H : in_cycle T B x d driving).
Let HT := cycle_schema _ _ _ _ _ H.
Let Hd := distinguished_paired _ _ _ _ _ H.
Let Xd := distinguished_negative _ _ _ _ _ H.
Let InPair := driving_in_pair _ _ _ _ _ H.
Let Nonbasic := driving_nonbasic _ _ _ _ _ H.
Notation rate := (column T driving).
Notation blocks := (ppm_blocks bounded d x rate).
Notation delay := (ppm_delay n q d x rate).

Lemma driving_paired : paired n driving.
Proof. destruct InPair as [->| ->]; auto. Qed.
Hint Resolve driving_paired : core.

Lemma partner_basic : B (complement driving) = true.
Proof. now rewrite (one_of_each _ _ HT), Nonbasic. Qed.

Lemma pair_or_active v : paired n v -> v = driving \/ v = complement driving \/ active n (index d) v.
Proof.
  intros Hv. destruct (Nat.eq_dec (index v) (index d)) as [E%(same_index n)|]; auto; [|now right; right].
  destruct InPair as [->| ->], E; rewrite ?complement_twice; auto.
Qed.

Lemma active_not_pair v : active n (index d) v -> v <> d /\ v <> driving /\ v <> complement driving.
Proof.
  intros [_ N]. repeat split; intros ->; destruct InPair; subst; now rewrite ?index_complement in N.
Qed.

Lemma pair_rises : rate driving == 1 /\ 0 <= rate (complement driving).
Proof.
  split; [apply (entry_own HT); auto|].
  pose proof (diagonal_nonnegative HT (complement driving) columns ltac:(auto) partner_basic) as D.
  unfold diagonal in D. now rewrite complement_twice in D.
Qed.

Lemma distinguished_rises : 0 <= rate d /\ 0 < rate d + rate (complement d).
Proof. pose proof pair_rises as R. destruct InPair as [->| ->]; rewrite ?complement_twice in R; lra. Qed.

Lemma rate_held v : active n (index d) v -> B v = false -> rate v == 0.
Proof. intros Hv Bv. apply (entry_held HT); auto; [apply paired_known, Hv|now apply active_not_pair]. Qed.

Lemma blocks_spec a : blocks a = true <->
  a = d /\ 0 < rate a \/ a <> d /\ rate a < 0 /\ (bounded = true \/ 0 <= x a).
Proof.
  unfold ppm_blocks. destruct (same_spec a d); rewrite ?andb_true_iff, ?orb_true_iff, below_true, ?at_most_true; tauto.
Qed.

(** The delay takes a variable to its bound. *)
Lemma delay_spec a : known n a -> blocks a = true ->
  0 <= delay a /\ x a + delay a * rate a == if same a d then 0 else floor x a.
Proof.
  intros Ha [[-> R]|(N & R & Bound)]%blocks_spec; unfold ppm_delay, floor.
  - rewrite same_refl. simpl. assert (x d + x d / - rate d * rate d == 0) by (field; lra). split; [nra|easy].
  - rewrite same_false by easy. destruct (at_most_spec 0 (x a)); simpl.
    + rewrite andb_false_r. assert (x a + x a / - rate a * rate a == 0) by (field; lra). split; [nra|easy].
    + destruct Bound as [Bound|]; [|lra]. pose proof (above_beta x ltac:(apply H) Bound a Ha).
      rewrite Bound. simpl. assert (x a + (x a - beta) / - rate a * rate a == beta) by (field; lra).
      split; [nra|easy].
Qed.

Lemma unblocked : (forall v, known n v -> blocks v = false) -> right Unblocked.
Proof.
  intros None. assert (Never : forall v, known n v -> ~ blocks v = true) by (intros v ->%None; easy).
  destruct distinguished_rises as [Rd _], pair_rises as [R1 _].
  assert (Z : rate d == 0).
  { apply Qle_antisym; auto. apply Qnot_lt_le. intros R. apply (Never d), blocks_spec; auto. }
  assert (E : driving = complement d) by (destruct InPair as [E|]; [rewrite E in *; lra|easy]).
  pose proof partner_basic as Bd. rewrite E, complement_twice in Bd.
  assert (Hdd : diagonal T d == 0) by now rewrite E in Z.
  assert (NotP : ~ P_matrix n M) by (intros HP; pose proof (diagonal_positive HT d HP Hd Bd); lra).
  split; [easy|]. intros y Hy.
  destruct (@feasible_point n M q zero q y 0) as (u & Su & U1 & U0 & U); [intros; ring|easy|].
  destruct (cycle_current _ _ _ _ _ H) as [[Sx X0] X1 _].
  assert (Y : mix 1 u (-1) x d <= 0); [|specialize (U d Hd); unfold mix in Y; lra].
  apply (cannot_rise HT class); auto; [split; [now apply satisfies_mix|unfold mix; lra]|].
  rewrite <- E. intros s Hs Bs. change (entry T s driving) with (rate s).
  destruct (pair_or_active s Hs) as [->|[->|As]]; [congruence|rewrite E at 2; rewrite complement_twice, Z; lra|].
  assert (0 <= rate s).
  { apply Qnot_lt_le. intros N. apply (Never s); auto. apply blocks_spec. right.
    split; [now apply active_not_pair|]. destruct HM as [|[]]; [easy|auto]. }
  assert (x (complement s) <= 0).
  { apply at_rest_nonpositive, (others_at_rest _ _ _ _ _ H); auto using active_complement, (complement_nonbasic HT). }
  specialize (U (complement s) ltac:(auto)). unfold mix. nra.
Qed.

(** The values y after the driving variable has risen until a blocks it. *)
Section Moved.
Context a (y : point) (Ha : known n a) (Tied : tied n blocks delay a = true).
Context (Hy : combines n y 1 x (delay a) rate).
Let Blocks := proj1 (proj1 (tied_true _ _ _ _) Tied).
Let Shortest := proj2 (proj1 (tied_true _ _ _ _) Tied).
Let Forward := proj1 (delay_spec a Ha Blocks).

Lemma above_floor v : known n v -> v <> d -> bounded = true \/ 0 <= x v -> floor x v <= y v.
Proof.
  intros Hv N Bound. rewrite (Hy v Hv). destruct (Qlt_le_dec (rate v) 0).
  - assert (Bv : blocks v = true) by (apply blocks_spec; auto).
    destruct (delay_spec v Hv Bv) as [_ D]. rewrite same_false in D by easy. specialize (Shortest v Hv Bv). nra.
  - assert (floor x v <= x v); [|nra]. unfold floor. destruct (at_most_spec 0 (x v)); [now rewrite andb_false_r|].
    destruct Bound as [Bound|]; [|lra]. rewrite Bound. now apply (above_beta x ltac:(apply H)).
Qed.

Lemma stays_nonnegative v : known n v -> 0 <= x v -> 0 <= y v.
Proof.
  intros Hv X. assert (F : floor x v <= y v) by (apply above_floor; auto; intros ->; lra).
  unfold floor in F. now rewrite (proj2 (below_false _ _) X), andb_false_r in F.
Qed.

Lemma moved_current : current y.
Proof.
  destruct (cycle_current _ _ _ _ _ H) as [[Sx X0] X1 Above].
  destruct (column_homogeneous HT driving) as (Sr & R1 & R0); auto. split; [split|..].
  - now apply (satisfies_combination _ _ _ _ _ Hy).
  - rewrite (Hy z0), X0, R0 by auto. ring.
  - rewrite (Hy one), X1, R1 by auto. ring.
  - intros Bound v Hv. destruct (same_spec v d) as [->|N].
    + rewrite (Hy d Hv). specialize (Above Bound d Hv). destruct distinguished_rises. nra.
    + pose proof (above_floor v Hv N (or_introl Bound)) as F. unfold floor in F. destruct (_ && _); lra.
Qed.

Lemma held_unmoved v : active n (index d) v -> B v = false -> y v == x v.
Proof. intros Hv Bv. rewrite (Hy v), (rate_held v Hv Bv); [ring|apply paired_known, Hv]. Qed.

Lemma held_at_rest v : active n (index d) v -> B v = false -> at_rest y v.
Proof. intros Hv Bv. unfold at_rest. rewrite (held_unmoved v Hv Bv). now apply H. Qed.

Lemma blocker_moved : y a == if same a d then 0 else floor x a.
Proof. rewrite (Hy a Ha), Qmult_1_l. now apply delay_spec. Qed.

Lemma also_tied v : known n v -> blocks v = true -> delay v <= delay a -> tied n blocks delay v = true.
Proof. intros Hv Bv D. apply tied_true. split; [easy|]. intros b Hb Bb%Shortest; auto. lra. Qed.

Lemma distinguished_stays_negative : tied n blocks delay d = false -> y d < 0.
Proof.
  intros Not. rewrite (Hy d) by auto. destruct (Qlt_le_dec 0 (rate d)); [|nra].
  assert (Bd : blocks d = true) by (apply blocks_spec; auto).
  destruct (delay_spec d ltac:(auto) Bd) as [_ D]. rewrite same_refl in D.
  destruct (Qlt_le_dec (delay a) (delay d)); [nra|]. rewrite also_tied in Not; easy || auto.
Qed.

Lemma other_blocker : a <> d -> active n (index d) a /\ B a = true /\ rate a < 0.
Proof.
  intros N. destruct (proj1 (blocks_spec a) Blocks) as [[]|(_ & R & _)]; [easy|].
  destruct (falling_row HT a driving) as [Pa Ba]; auto. destruct pair_rises.
  destruct (pair_or_active a Pa) as [->|[->|]]; auto; lra.
Qed.

Lemma fewer_or_same_negatives :
  (negatives y < negatives x)%nat \/ forall v, known n v -> (y v <? 0) = (x v <? 0).
Proof.
  apply fewer_or_same. intros v Hv. rewrite !below_true. pose proof (stays_nonnegative v Hv). lra.
Qed.

Lemma cycle_goes_on U C next : tied n blocks delay d = false -> complementary U C ->
  (forall v, active n (index d) v -> C v = flip B a v) ->
  next = d \/ next = complement d -> C next = false -> in_cycle U C y d next.
Proof.
  intros Not HU Flip Pair Cn. split; auto using moved_current, distinguished_stays_negative.
  intros v Hv. rewrite Flip by easy. unfold flip, exchange. compare_variables; [|now apply held_at_rest].
  intros _. subst v. unfold at_rest. rewrite blocker_moved, same_false by congruence. unfold floor.
  destruct (bounded && _) eqn:E; [apply andb_prop in E; right|left]; easy.
Qed.

(** If no negative variable has risen to 0, the step is an edge for the bounds [floor x]. *)
Lemma legal_edge (F : variable -> bool) (bound : point) : a <> d ->
  (forall v, known n v -> (index v < index a)%nat -> tied n blocks delay v = false) ->
  (forall v, known n v -> (y v <? 0) = (x v <? 0)) ->
  (forall v, active n (index d) v -> F v = B v) -> (forall v, known n v -> bound v = floor x v) ->
  legal n (index d) space (fun u => u d + u (complement d)) bound (Build_edge F rate y a).
Proof.
  intros N Least Same HF Bound. destruct (other_blocker N) as (Aa & Ba & Falls).
  destruct (column_homogeneous HT driving) as (Sr & R1 & R0); auto.
  assert (Known : forall v, active n (index d) v -> known n v) by (intros v []; auto).
  split; simpl; auto.
  - split; try apply moved_current; intros v Hv; rewrite !HF by auto using active_complement.
    + apply (one_of_each _ _ HT), Hv.
    + intros Bv. rewrite held_unmoved, Bound by auto. now apply at_rest_floor, H.
  - split; [easy..|]. intros v Hv. rewrite HF by easy. now apply rate_held.
  - apply distinguished_rises.
  - now rewrite blocker_moved, same_false, Bound.
  - intros v Av Less. pose proof (Known v Av) as Hv. rewrite Bound by easy. intros At.
    apply Qnot_lt_le. intros R. destruct (active_not_pair v Av) as [Nv _].
    assert (Bv : blocks v = true).
    { apply blocks_spec. right. do 2 (split; [easy|]). unfold floor in At.
      destruct (bounded && _) eqn:E; [apply andb_prop in E; now left|right].
      apply below_false. rewrite <- Same by easy. apply below_false. lra. }
    destruct (delay_spec v Hv Bv) as [_ D]. rewrite same_false in D by easy. rewrite (Hy v Hv) in At.
    specialize (Least v Hv Less). rewrite also_tied in Least; auto; [easy|nra].
  - intros u [[Su U0] U1 Held] Ua.
    assert (Z : forall v, known n v -> u v == 0); [|rewrite (Z d), (Z (complement d)); auto; ring].
    apply (pinned HT u a driving); auto. intros v [->|[->|Hv]]%known_cases Bv Nv; try easy.
    pose proof partner_basic. destruct (pair_or_active v Hv) as [|[|Av]]; try congruence.
    apply Held; [|rewrite HF]; easy.
Qed.
End Moved.
End Step.

Lemma major_cycles_are_finite d bound : paired n d -> well_founded (fun b a =>
  consecutive (legal n (index d) space (fun u => u d + u (complement d)) bound) (leaves n) target a b).
Proof.
  intros Hd. apply walks_are_finite.
  - intros a x b y [Sx X0] [Sy Y0]. split; [now apply satisfies_mix|]. unfold mix. rewrite X0, Y0. ring.
  - intros u a x b y E. rewrite (E d), (E (complement d)) by auto. ring.
  - intros x a [Sx X0] X1 G R [Ha _]. apply (@not_strictly_reversed n M q zero); auto; [easy|].
    intros v Hv. destruct (Nat.eq_dec (index v) (index d)) as [E%(same_index n)|]; auto; [|now apply R].
    destruct E as [->| ->]; rewrite ?product_complement; unfold product; nra.
Qed.

(** The run ends well from x, if it does so from every state with fewer negative variables. *)
Section Descent.
Context (first : point) (d : variable).
Context (Fewer : forall T B (values : table Q) d driving, (negatives (fetch 0%Q values) < negatives first)%nat ->
  in_cycle T B (fetch 0 values) d driving -> ends_well (T, values, Some (d, driving))).

Definition stands (s : state (ppm n M q bounded)) (here : position) :=
  exists T B values driving, s = (T, values, Some (d, driving)) /\ snd here = fetch 0 values /\
    in_cycle T B (snd here) d driving /\ (forall v, active n (index d) v -> fst here v = B v) /\
    forall v, known n v -> (snd here v <? 0) = (first v <? 0).

Notation advances := (advances (ppm n M q bounded) right
  (legal n (index d) space (fun u => u d + u (complement d)) (floor first)) (leaves n) target stands).

Lemma one_step s here : stands s here -> advances here (ppm_step n q bounded s).
Proof.
  destruct here as [F x]. intros (T & B & values & driving & -> & E & H & HF & Same). simpl in E, H, HF, Same.
  unfold ppm_step. rewrite <- E. clear E values. cbv zeta.
  assert (Count : negatives x = negatives first) by (unfold negatives; now rewrite (filter_ext_in _ _ _ Same)).
  pose proof H as [HT _ Hd Xd InPair Nonbasic _]. pose proof (driving_paired _ _ _ _ _ H) as Hx.
  pose proof (partner_basic _ _ _ _ _ H) as Partner.
  rewrite (proj2 (below_false _ _) (diagonal_nonnegative HT _ columns (paired_complement _ _ Hx) Partner)).
  set (delay := ppm_delay n q d x (column T driving)).
  assert (Moved : forall a, combines n (fetch 0 (values_of n (fun v => x v + delay a * column T driving v)))
                                     1 x (delay a) (column T driving)).
  { intros a v Hv. rewrite fetch_values by easy. ring. }
  destruct (tied n _ delay d) eqn:Td.
  - specialize (Moved d). set (values := values_of n _) in *. assert (Kd : known n d) by auto.
    pose proof (blocker_moved _ _ _ _ _ H d _ Kd Td Moved) as Yd. rewrite same_refl in Yd.
    assert (Ends : forall U C, complementary U C -> C d = false ->
              (forall v, active n (index d) v -> C v = B v) -> ends_well (major_cycle n U values)).
    { intros U C HU Cd Others. apply (major_cycle_begins U C values HU).
      - exact (moved_current _ _ _ _ _ H d _ Kd Td Moved).
      - intros v Hv Cv. destruct (Nat.eq_dec (index v) (index d)) as [[->| ->]%(same_index n)|]; auto.
        + now left.
        + now rewrite (one_of_each _ _ HU), Cd in Cv.
        + apply (held_at_rest _ _ _ _ _ H d _ Moved); [|rewrite <- Others]; easy.
      - intros next y. apply Fewer. rewrite <- Count.
        destruct (fewer_or_same_negatives _ _ _ _ _ H d _ Kd Td Moved) as [|S]; [easy|].
        specialize (S d Kd). rewrite (proj2 (below_true _ _) Xd), below_true in S. lra. }
    destruct (same_spec driving d) as [->|N]; left; [now apply (Ends T B)|].
    destruct InPair as [| ->]; [easy|]. rewrite complement_twice in Partner.
    apply (Ends _ (flip B d)); [|unfold flip, exchange; now rewrite same_refl|].
    + apply principal_pivot_complementary; auto.
      apply tied_true in Td as [Blocks _]. unfold ppm_blocks in Blocks.
      now rewrite same_refl, below_true in Blocks.
    + intros v (? & ? & _)%(active_not_pair _ _ _ _ _ H). unfold flip, exchange. now compare_variables.
  - destruct (least n _) as [a|] eqn:Least; [|exact (unblocked _ _ _ _ _ H (none_tied _ _ _ Least))].
    apply least_some in Least as (Ha & Ta & Least). assert (N : a <> d) by congruence.
    specialize (Moved a). set (values := values_of n _) in *.
    destruct (other_blocker _ _ _ _ _ H a _ Ha Ta Moved N) as (Aa & Ba & Falls). pose proof Aa as [Pa _].
    destruct (active_not_pair _ _ _ _ _ H a Aa) as (_ & A1 & A2).
    assert (Next : forall c U C next, complementary U C -> (forall v, active n (index d) v -> C v = flip B a v) ->
              next = d \/ next = complement d -> C next = false ->
              advances (F, x) (Go c (U, values, Some (d, next)))).
    { intros c U C next HU Flip Pair Cn.
      pose proof (cycle_goes_on _ _ _ _ _ H a _ Ha Ta Moved U C next Td HU Flip Pair Cn) as Cycle.
      destruct (fewer_or_same_negatives _ _ _ _ _ H a _ Ha Ta Moved) as [Less|S].
      { left. apply (Fewer U C); [now rewrite <- Count|easy]. }
      right. exists (Build_edge F (column T driving) (fetch 0 values) a). split; [|split].
      - apply (legal_edge _ _ _ _ _ H); auto. intros v Hv. unfold floor. now rewrite Same.
      - split; [easy|]. exists (delay a). split; [|easy].
        apply (delay_spec _ _ _ _ _ H a Ha). now apply tied_true in Ta.
      - exists U, C, values, next. do 3 (split; [easy|]). simpl. split.
        + intros v Hv. rewrite Flip by easy. unfold flip, exchange. now rewrite HF.
        + intros v Hv. now rewrite S, Same. }
    pose proof (diagonal_nonnegative HT a columns Pa Ba) as D.
    destruct (at_most_spec (diagonal T a) 0) as [Z|Positive]; cbn [negb].
    + assert (Haa : diagonal T a == 0) by lra.
      destruct HM as [HP|[Bounded _]]; [pose proof (diagonal_positive HT a HP Pa Ba); lra|].
      assert (Block : 0 < entry T (complement driving) (complement a)).
      { pose proof (opposite_signs HT class a Pa Ba Haa _ (paired_complement _ _ Hx) Partner) as O.
        rewrite complement_twice in O. unfold column in Falls. specialize (O ltac:(lra)). nra. }
      replace (bounded && _ && _) with true
        by now rewrite Bounded, (proj2 (below_true _ _) Block), (proj2 (at_most_true _ _) D).
      apply (Next _ _ (flip (flip B a) (complement driving))).
      * apply block_pivot_complementary; auto; rewrite ?complement_twice; unfold column in Falls; lra.
      * intros v Av%(active_not_pair _ _ _ _ _ H). unfold flip, exchange. rewrite complement_twice.
        destruct Av as (_ & ? & ?). now compare_variables.
      * destruct InPair as [->| ->]; rewrite ?complement_twice; auto.
      * unfold flip, exchange. now rewrite same_refl.
    + apply (Next _ _ (flip B a)); auto using principal_pivot_complementary.
      unfold flip, exchange. now compare_variables.
Qed.
End Descent.

Lemma every_cycle_ends_well T B values d driving :
  in_cycle T B (fetch 0 values) d driving -> ends_well (T, values, Some (d, driving)).
Proof.
  remember (negatives (fetch 0 values)) as count eqn:E. revert T B values d driving E.
  induction count as [count IH] using lt_wf_ind. intros T B values d driving -> H.
  eapply (ends_by_descent (ppm n M q bounded) right _ _ _ (stands (fetch 0 values) d))
    with (p := (B, fetch 0 values)).
  - apply (major_cycles_are_finite d (floor (fetch 0 values))), H.
  - apply one_step. intros U C later next y Less. now apply (IH _ Less).
  - now exists T, B, values, driving.
Qed.

Theorem ppm_ends : ends_well (start (ppm n M q bounded)).
Proof.
  pose proof (@first_schema_complementary n M q zero) as HT. simpl. set (T := first_schema n M q zero) in *.
  apply (major_cycle_begins T slacks _ HT); [split; [split|..]| |intros ? ?; apply every_cycle_ends_well].
  - apply (satisfies_equal _ (constant T)); [apply fetch_values|apply (column_satisfies _ _ HT); auto].
  - rewrite fetch_values by auto. now apply (entry_held HT); auto.
  - rewrite fetch_values by auto. apply (entry_own HT); auto.
  - intros _ v Hv. rewrite fetch_values by auto. unfold constant, column, T, first_schema.
    rewrite entry_schema_of by auto. destruct v; simpl; try lra.
    apply known_cases in Hv as [|[|Hi%in_indices]]; [easy..|now apply beta_is_below].
  - intros v Hv Bv. left. rewrite fetch_values by auto. apply (entry_held HT); auto. absurd_variables.
Qed.
End DantzigCottle.
