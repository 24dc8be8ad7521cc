(** A matrix whose principal minors are positive reverses the sign of no vector. *)

From ExactLCP Require Export Sums.

Lemma alternating_linear columns : forall h a f b g,
  (forall c rest, h c rest == a * f c rest + b * g c rest) ->
  alternating columns h == a * alternating columns f + b * alternating columns g.
Proof.
  induction columns as [|c others IH]; intros h a f b g H; simpl; [ring|].
  rewrite H, (IH _ a (fun d rest => f d (c :: rest)) b (fun d rest => g d (c :: rest))) by auto. ring.
Qed.

Lemma alternating_scale columns h a f :
  (forall c rest, h c rest == a * f c rest) -> alternating columns h == a * alternating columns f.
Proof. intros H. rewrite (alternating_linear _ h a f 0 f); [ring|]. intros. rewrite H. ring. Qed.

Lemma alternating_equal columns : forall f g,
  (forall c rest, In c columns -> incl rest columns -> S (length rest) = length columns ->
                  f c rest == g c rest) ->
  alternating columns f == alternating columns g.
Proof.
  induction columns as [|c others IH]; intros f g H; simpl; [easy|].
  rewrite H, (IH _ (fun d rest => g d (c :: rest))); auto with datatypes; [easy|].
  intros. apply H; simpl; auto with datatypes.
Qed.

Lemma alternating_zero columns f :
  (forall c rest, In c columns -> incl rest columns -> S (length rest) = length columns ->
                  f c rest == 0) ->
  alternating columns f == 0.
Proof.
  intros H. rewrite (alternating_equal _ f (fun _ _ => 0)) by easy.
  rewrite (alternating_scale _ _ 0 f); intros; ring.
Qed.

Definition twice columns (f : nat -> nat -> list nat -> Q) :=
  alternating columns (fun c rest => alternating rest (f c)).

Lemma twice_antisymmetric columns : forall f,
  twice columns f == - twice columns (fun c d => f d c).
Proof.
  induction columns as [|k others IH]; intros f; [easy|].
  assert (E : forall g, twice (k :: others) g == alternating others (g k)
    - alternating others (fun c => g c k) + twice others (fun c d rest => g c d (k :: rest))).
  { intros g. unfold twice. simpl.
    rewrite (alternating_linear _ (fun d rest => _ - _) 1 (fun c => g c k) (-1)
      (fun c rest => alternating rest (fun d rest => g c d (k :: rest)))); intros; ring. }
  rewrite !E, (IH (fun c d rest => f c d (k :: rest))). change (fun d => f k d) with (f k). ring.
Qed.

Lemma determinant_swap r s below columns :
  determinant (r :: s :: below) columns == - determinant (s :: r :: below) columns.
Proof.
  assert (E : forall r s, determinant (r :: s :: below) columns ==
                          twice columns (fun c d rest => r c * s d * determinant below rest)).
  { intros. cbn [determinant]. apply alternating_equal. intros. symmetry.
    apply alternating_scale. intros. ring. }
  rewrite !E, twice_antisymmetric. apply Qopp_comp.
  do 2 (apply alternating_equal; intros). ring.
Qed.

Lemma determinant_linear u a r b s below columns : (forall c, u c == a * r c + b * s c) ->
  determinant (u :: below) columns ==
  a * determinant (r :: below) columns + b * determinant (s :: below) columns.
Proof. intros H. apply alternating_linear. intros. rewrite H. ring. Qed.

Lemma determinant_eliminate (M : matrix) (r factor : vector) S : forall columns,
  determinant (r :: map (fun i j => M i j - factor i * r j) S) columns ==
  determinant (r :: map M S) columns.
Proof.
  induction S as [|i S IH]; intros columns; [easy|]. cbn [map]. rewrite !(determinant_swap r).
  apply Qopp_comp. transitivity (determinant ((fun j => M i j - factor i * r j) :: r :: map M S) columns).
  - apply alternating_equal. intros. apply Qmult_comp; [easy|apply IH].
  - rewrite (determinant_linear _ 1 (M i) (- factor i) r) by (intros; ring).
    pose proof (determinant_swap r r (map M S) columns).
    assert (determinant (r :: r :: map M S) columns == 0) as -> by lra. ring.
Qed.

Lemma determinant_zero_column k rows : (forall r, In r rows -> r k == 0) ->
  forall columns, S (length columns) = length rows -> determinant rows (k :: columns) == 0.
Proof.
  induction rows as [|r rows IH]; intros H columns L; [easy|]. simpl in *.
  rewrite H, alternating_zero; auto; [ring|]. intros. rewrite IH; auto; [ring|lia].
Qed.

Definition schur (M : matrix) (r : vector) k : matrix := fun i j => M i j - M i k / r k * r j.

Lemma determinant_schur M r k S : ~ r k == 0 ->
  determinant (r :: map M S) (k :: S) == r k * determinant (map (schur M r k) S) S.
Proof.
  intros Hk. rewrite <- (determinant_eliminate M r (fun i => M i k / r k)). fold (schur M r k).
  simpl. rewrite alternating_zero; [ring|]. intros. rewrite determinant_zero_column; [ring| |].
  - intros row (i & <- & _)%in_map_iff. unfold schur. now field.
  - now rewrite map_length.
Qed.

Lemma sublists_within {A} (l : list A) : forall S, In S (sublists l) -> incl S l.
Proof.
  induction l as [|a l IH]; simpl; [now intros S [<-|[]]|].
  intros S [(R & <- & ?)%in_map_iff|]%in_app_iff; auto with datatypes.
Qed.

Lemma filter_in_sublists {A} (P : A -> bool) l : In (filter P l) (sublists l).
Proof. induction l as [|a l IH]; simpl; auto. destruct (P a); auto using in_or_app, in_map. Qed.

Lemma empty_in_sublists {A} (l : list A) : In [] (sublists l).
Proof. induction l; simpl; auto using in_or_app. Qed.

Definition raised (r : vector) k d : vector := fun j => r j + d * if Nat.eqb k j then 1 else 0.

Lemma raised_elsewhere r k d j : k <> j -> raised r k d j == r j.
Proof. unfold raised. intros ->%Nat.eqb_neq. ring. Qed.

Lemma raised_here r k d : raised r k d k == r k + d.
Proof. unfold raised. rewrite Nat.eqb_refl. ring. Qed.

Lemma determinant_raised r k d below S : ~ In k S ->
  determinant (raised r k d :: below) (k :: S) ==
  determinant (r :: below) (k :: S) + d * determinant below S.
Proof.
  intros Hk. simpl.
  rewrite raised_here, (alternating_equal S _ (fun c rest => r c * determinant below (k :: rest))); [ring|].
  intros. rewrite raised_elsewhere; [easy|congruence].
Qed.

(** Raise m_kk until (Mx)_k = 0. The Schur complement then reverses the rest of x. *)
Lemma no_reversal_on l : NoDup l -> forall (M : matrix) (x : vector),
  (forall S, In S (sublists l) -> 0 < determinant (map M S) S) ->
  (forall i, In i l -> x i * sum l (fun j => M i j * x j) <= 0) -> forall i, In i l -> x i == 0.
Proof.
  induction 1 as [|k l Hk _ IH]; intros M x HM Hx; [easy|]. cbn [sum] in Hx.
  assert (Without : forall S, In S (sublists l) -> 0 < determinant (map M S) S).
  { intros. apply HM. simpl. auto using in_or_app. }
  assert (With : forall S, In S (sublists l) -> 0 < determinant (M k :: map M S) (k :: S)).
  { intros. apply (HM (k :: S)). simpl. auto using in_or_app, in_map. }
  assert (Hxk : x k == 0).
  { destruct (Qeq_dec (x k) 0) as [|Hxk]; [easy|].
    pose proof (With [] (empty_in_sublists l)) as Mkk. simpl in Mkk.
    pose proof (Hx k (in_eq _ _)) as Rk. set (others := sum l (fun j => M k j * x j)) in Rk.
    set (d := - (M k k * x k + others) / x k).
    assert (D : d * x k == - (M k k * x k + others)) by (unfold d; now field).
    assert (Hd : 0 <= d). { assert (0 < x k * x k) by nra. assert (0 <= d * x k * x k) by (rewrite D; lra). nra. }
    set (r := raised (M k) k d). assert (Hr : r k == M k k + d) by apply raised_here.
    assert (Rest : forall i, In i l -> x i == 0).
    { apply (IH (schur M r k)).
      - intros S HS. assert (~ In k S) as HkS by (intros ?%(sublists_within l); auto).
        pose proof (determinant_raised (M k) k d (map M S) S HkS) as E. fold r in E.
        rewrite determinant_schur in E by lra. specialize (With S HS). specialize (Without S HS). nra.
      - intros i Hi.
        rewrite (sum_linear _ _ 1 (fun j => M i j * x j) (- M i k / r k) (fun j => M k j * x j)).
        + fold others. assert (others == - r k * x k) as -> by (rewrite Hr; lra).
          eapply Qle_trans; [|apply (Hx i (in_cons _ _ _ Hi))]. apply Qle_lteq. right. field. lra.
        + intros j Hj. unfold schur. unfold r at 2. rewrite raised_elsewhere by congruence. field. lra. }
    assert (others == 0) by (apply sum_zero; intros j ->%Rest; ring). nra. }
  intros i [<-|Hi]; [easy|]. apply (IH M); auto.
  intros j Hj. specialize (Hx j (in_cons _ _ _ Hj)). rewrite Hxk in Hx. lra.
Qed.

Lemma P_reverses_no_sign n M x : P_matrix n M ->
  every n (fun i => x i * times n M x i <= 0) -> every n (fun i => x i == 0).
Proof. exact (no_reversal_on (indices n) (seq_NoDup n 1) M x). Qed.
