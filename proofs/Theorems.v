(** The theorems of Chang's report, for every order n and all rational data.
    Definitions.v says what each word means. Each method runs under least-index. *)

From ExactLCP Require Import Direct Lemke Cottle DantzigCottle OrderTwo.
From ExactLCP Require Export Definitions.

(** The property of P-matrices that the proofs use. *)
Theorem P_matrix_reverses_no_sign : forall n M x, P_matrix n M ->
  every n (fun i => x i * times n M x i <= 0) -> every n (fun i => x i == 0).
Proof. exact P_reverses_no_sign. Qed.

(** * Part I *)

(** I §2.1. *)
Theorem murty_solves_P : forall n M q, P_matrix n M -> solves n M q (murty n M q).
Proof. intros n M q H. now apply murty_ends; [left|]. Qed.

(** I §2.3, Theorem 2 and its Corollary. *)
Theorem ppm_solves_P : forall n M q bounded, P_matrix n M -> solves n M q (ppm n M q bounded).
Proof. intros n M q bounded H. eapply eventually_solves; [|apply ppm_ends]; auto. Qed.

(** I §3.2, Theorem 3 and its Corollary. *)
Theorem ppm_processes_PSD : forall n M q, PSD n M -> processes n M q (ppm n M q true).
Proof. intros n M q H. eapply eventually_processes, ppm_ends. auto using PSD_sufficient. Qed.

(** * Part II *)

(** II §2.1, Proposition. M is any matrix. *)
Theorem lemke_ends_at_order_2 : forall M q e, covering 2 q e -> exists last, ends (lemke 2 M q e) last.
Proof.
  intros M q e H. destruct (order_2_ends M q e) as (k & last & E & _); [|now exists last, k].
  intros i Hi. now apply H.
Qed.

(** The same under any tie-break: z0 leaves when it is tied, so only the first pivot has a choice. *)
Theorem lemke_ends_at_order_2_after_any_first_pivot : forall M q e i,
  covering 2 q e -> In i (indices 2) -> 0 < e i ->
  exists k last,
    snd (run (lemke 2 M q e) k (pivot 2 (first_schema 2 M q e) (w i) z0, Some (z i))) = inr last.
Proof.
  intros M q e i H Hi%in_indices Ei.
  destruct (after_first_pivot M q e i (3 - i)) as (k & last & E & _); eauto; [lia|].
  apply H, in_indices. lia.
Qed.

(** II §2.2, Theorem 2. The report asks for e_i > 0 where q_i <= 0; where q_i < 0 is enough. *)
Theorem lemke_solves_P : forall n M q e,
  P_matrix n M -> covering n q e -> solves n M q (lemke n M q e).
Proof.
  intros n M q e H C. eapply eventually_solves; [|apply (lemke_ends n M q e 0); [now left|easy]]. easy.
Qed.

Theorem lemke_processes_PSD : forall n M q e,
  PSD n M -> covering n q e -> processes n M q (lemke n M q e).
Proof. intros n M q e H C. eapply eventually_processes, (lemke_ends n M q e 1); [now right|easy]. Qed.

(** II §3.2, Theorem 4. *)
Theorem cottle_processes_P_and_PSD : forall n M q p, P_matrix n M \/ PSD n M ->
  every n (fun i => 0 <= q i) -> processes_parametric n M q p (cottle n M q p).
Proof. intros n M q p [share H]%share_exists. now apply (cottle_ends n M q p share). Qed.

(** II §4, Theorem 5. *)
Theorem direct_solves_P : forall n M q, P_matrix n M -> solves n M q (direct n M q).
Proof. intros n M q H. eapply eventually_solves; [|apply direct_ends; now left]. auto. Qed.

Theorem direct_processes_PSD : forall n M q, PSD n M -> processes n M q (direct n M q).
Proof. intros n M q H. eapply eventually_processes, direct_ends. right. now apply PSD_sufficient. Qed.

(** * Beyond the report: sufficient matrices

    Lemke's method and Cottle's can circle on them: see Examples.v. *)

Theorem direct_processes_sufficient : forall n M q, sufficient n M -> processes n M q (direct n M q).
Proof. intros n M q H. eapply eventually_processes, direct_ends. now right. Qed.

Theorem ppm_processes_sufficient : forall n M q, sufficient n M -> processes n M q (ppm n M q true).
Proof. intros n M q H. eapply eventually_processes, ppm_ends. auto. Qed.
