(* From one epoch to the whole run. The order of an inbox does not matter, so each epoch follows "epoch_run".
   Nobody terminates in the epochs with D < n, and everybody does in the next. *)
From Coq Require Import NArith.
From Histree Require Import Runs AuditWeights AuditedCounting AuditQueries AuditSteps.
Import Audited.

Lemma step_ignores_order D leads a inbox inbox' :
  Permutation inbox inbox' -> step D leads a inbox = step D leads a inbox'.
Proof.
  intros shuffled. assert (alarms : existsb is_alarm inbox = existsb is_alarm inbox').
  { apply eq_true_iff_eq. rewrite !existsb_exists.
    split; intros (m & ? & ?); exists m; eauto using Permutation_in, Permutation_sym. }
  destruct a as [b x|g more held next| |]; cbn [step]; auto; rewrite alarms.
  - rewrite (map_ext _ (fun y => count inbox' (is_class y))); auto. intros y. rewrite !count_sum. clear alarms.
    induction shuffled; simpl; lia.
  - replace (fold_right _ _ _) with (fold_right (better g) held (map entry_in inbox')); auto.
    assert (same : Permutation (held :: map entry_in inbox) (held :: map entry_in inbox')) by now rewrite shuffled.
    apply (precedes_antisymmetric g); apply best_entry; [rewrite <- same|rewrite same]; apply best_entry.
Qed.

Lemma arrivals_from_senders {Output} (P : protocol Output) G t c q :
  arrivals P G t c q = map (sent P G t c) (senders G t q).
Proof.
  unfold arrivals, senders. induction (seq 0 (size G)) as [|p l IH]; simpl; auto. rewrite map_app, IH. f_equal.
  induction links; simpl; congruence.
Qed.

(* The network from time t on. *)
Definition from_time (G : network) (t : nat) : network :=
  {| size := size G; leader := leader G; input := input G; receivers := fun t' => receivers G (t + t') |}.

Lemma from_time_in_model G t : in_model G -> in_model (from_time G t).
Proof.
  intros (? & one & both_ways & linked). split; auto. split; [|split; intros t'; [apply both_ways|apply linked]].
  unfold leaders, agents in *. now rewrite count_sum, sum_map in *.
Qed.

Lemma epoch_length_duration D : epoch_length D = N.of_nat (duration D).
Proof. unfold epoch_length. now rewrite <- !Nat2N.inj_mul. Qed.

Lemma end_of_next_epoch i : end_of_epoch (S i) = end_of_epoch i + duration (2 ^ S i).
Proof. unfold end_of_epoch. rewrite seq_S, sum_app. cbn [sum Nat.add]. rewrite epoch_length_duration. lia. Qed.

Lemma duration_pos D : 0 < D -> 0 < duration D.
Proof. unfold duration. lia. Qed.

Lemma power_pos i : 0 < 2 ^ i.
Proof. pose proof (Nat.pow_nonzero 2 i). lia. Qed.

(* Each epoch is at least three times as long as the one before. *)
Lemma last_epoch_dominates i : 2 * end_of_epoch i <= 3 * duration (2 ^ i).
Proof.
  induction i as [|i IH]; [apply Nat.le_0_l|]. rewrite end_of_next_epoch.
  assert (3 * duration (2 ^ i) <= duration (2 ^ S i)); [|lia].
  unfold duration. rewrite !Nat.log2_pow2, Nat.pow_succ_r' by lia. pose proof (power_pos i). nia.
Qed.

Lemma within_time_bound n : 2 <= n -> end_of_epoch (Nat.log2_up n) <= time_bound n.
Proof.
  intros two. pose proof (last_epoch_dominates (Nat.log2_up n)). pose proof (Nat.le_log2_up_succ_log2 n).
  destruct (Nat.log2_up_spec n two) as [short _]. pose proof (Nat.log2_up_pos n two).
  assert (duration (2 ^ Nat.log2_up n) <= 4 * (2 * n) * (Nat.log2 n + 5) * (20 * n)); [|unfold time_bound; lia].
  unfold duration. rewrite Nat.log2_pow2 by lia. destruct (Nat.log2_up n); [lia|]. rewrite Nat.pow_succ_r'.
  cbn [pred] in short. repeat apply Nat.mul_le_mono; lia.
Qed.

Section Run.
  Variables (G : network) (r : nat -> configuration counting).
  Hypotheses (model : in_model G) (run : is_clean_run counting G r).
  Notation n := (size G).

  Lemma run_step t q : q < n ->
    r (S t) q = update (leader G q) (r t q) (map (fun p => signal_of (doing (r t p))) (senders G t q)).
  Proof.
    intros inside. destruct (proj1 run t q inside) as (inbox & shuffled & ->). cbn [receive counting]. unfold update.
    now rewrite (step_ignores_order _ _ _ _ _ shuffled), arrivals_from_senders.
  Qed.

  Lemma terminated_stays t t' p N : p < n -> t <= t' -> doing (r t p) = Terminated N -> doing (r t' p) = Terminated N.
  Proof.
    intros ? later ?. induction later as [|t' _ IH]; auto. rewrite run_step by auto. unfold update. now rewrite IH.
  Qed.

  Definition epoch_starts t D : Prop := forall p, p < n -> r t p = start_epoch (leader G p) D.

  Lemma follows_epoch_run start D t : 0 < D -> epoch_starts start D -> t <= duration D -> forall p, p < n ->
    let a := epoch_run (from_time G start) D t p in
    r (start + t) p = match result a, t =? duration D with
                      | None, true => start_epoch (leader G p) (2 * D)
                      | _, _ => Memory D (N.of_nat t) a
                      end.
  Proof.
    intros ?%duration_pos fresh. induction t as [|t IH]; intros ? p ?.
    - rewrite Nat.add_0_r, fresh by auto. now destruct (duration D).
    - assert (before : forall q, q < n ->
        r (start + t) q = Memory D (N.of_nat t) (epoch_run (from_time G start) D t q)).
      { intros. rewrite IH, (proj2 (Nat.eqb_neq _ _)) by lia. now destruct result. }
      rewrite Nat.add_succ_r, run_step, before by auto.
      rewrite (map_ext_in _ (fun q => signal_of (epoch_run (from_time G start) D t q))).
      + unfold update. cbn [epoch doing clock]. rewrite N.add_1_r, <- Nat2N.inj_succ, epoch_length_duration.
        replace (N.eqb _ _) with (S t =? duration D); auto.
        apply eq_true_iff_eq. now rewrite Nat.eqb_eq, N.eqb_eq, Nat2N.inj_iff.
      + intros q [? _]%in_senders. now rewrite before.
  Qed.

  Lemma output_in_epoch start D t p : 0 < D -> epoch_starts start D -> t <= duration D -> p < n ->
    result (doing (r (start + t) p)) = result (epoch_run (from_time G start) D t p).
  Proof.
    intros. rewrite (follows_epoch_run start D) by auto.
    destruct (t =? _); now destruct (result (epoch_run _ _ _ _)) eqn:?.
  Qed.

  Lemma short_epochs_fail i : 2 ^ i < n -> epoch_starts (end_of_epoch i) (2 ^ S i).
  Proof.
    induction i as [|i IH]; intros short p ?; [now apply run|]. pose proof (power_pos (S i)).
    rewrite end_of_next_epoch, (follows_epoch_run _ (2 ^ S i)), Nat.eqb_refl; auto; [|apply IH; simpl in short; lia].
    destruct result eqn:outputs; auto. apply epoch_output_is_right in outputs; auto using from_time_in_model.
    cbn [size from_time] in outputs. lia.
  Qed.

  Lemma terminates : let i := Nat.log2_up n in
    exists T, end_of_epoch (i - 1) < T <= end_of_epoch i /\ T <= time_bound n /\
      forall t p, p < n -> output counting (r t p) = if t <? T then None else Some n.
  Proof.
    pose proof (proj1 model) as two. pose proof (within_time_bound n two) as bound.
    pose proof (Nat.log2_up_pos n two). destruct (Nat.log2_up_spec n two) as [fresh%short_epochs_fail enough].
    destruct (Nat.log2_up n) as [|i]; [lia|]. cbn [pred] in fresh. cbv zeta. rewrite Nat.sub_succ, Nat.sub_0_r.
    rewrite end_of_next_epoch in *. pose proof (power_pos (S i)). set (start := end_of_epoch i) in *.
    destruct (long_epoch_terminates (from_time G start) (2 ^ S i)) as (T & ? & ends); auto using from_time_in_model.
    exists (start + T). do 2 (split; [lia|]). intros t p inside. destruct (ends p inside) as [done before].
    cbn [output counting]. destruct (Nat.ltb_spec t (start + T)).
    - specialize (before (T - 1) ltac:(lia)). rewrite <- output_in_epoch in before by (auto; lia).
      destruct (doing (r t p)) eqn:E; auto. now rewrite (terminated_stays t _ p N) in before by (auto; lia).
    - rewrite (terminated_stays (start + T) t p n); auto.
      now rewrite (follows_epoch_run start (2 ^ S i)), done by (auto; lia).
  Qed.
End Run.

Theorem audited_terminates : theorem_audited_terminates.
Proof. exact terminates. Qed.

Theorem audited_never_wrong : theorem_audited_never_wrong.
Proof.
  intros G r model run t p x inside. destruct (terminates G r model run) as (T & _ & _ & ->); auto.
  destruct (t <? T); congruence.
Qed.
