(* The steps of an epoch play the game. So an output in any epoch is right, and shows that D >= n. If D >= n,
   the play is honest, and all agents terminate together before the epoch ends. *)
From Histree Require Import Protocols AuditWeights AuditSafety AuditBalls AuditProgress AuditedCounting AuditQueries.
Import Audited.

Definition duration (D : nat) : nat := 4 * D * (Nat.log2 D + 4) * (10 * D + 1).

Section Epoch.
  Variables (G : network) (D : nat).
  Hypotheses (model : in_model G) (positive : 0 < D).
  Notation n := (size G).
  Notation at_time := (at_time G D).
  Notation calm := (calm G D).
  Notation epoch_run := (epoch_run G D).

  (* At time t the agents are between two moves, in position s. *)
  Definition playing t (s : position) : Prop :=
    at_time t (loyal s) (fun p => resume D (leader G p) (board_of s) (class_of s p)).

  Lemma first_playing : playing 0 (first_position (leader G)).
  Proof. now split. Qed.

  Lemma waiting t s N : playing t s -> phase_of (board_of s) = Waiting N ->
    playing (S t) (Position (start_audit (census_of (board_of s)) N) (class_of s) (quiet G t (loyal s))).
  Proof.
    unfold playing at 1, resume. intros states E. rewrite E in states. apply loyal_step in states; auto.
    apply (at_time_ext _ _ _ _ _ _ _ states). intros p _. cbn [step signal_of]. now rewrite no_alarm, E.
  Qed.

  Lemma waiting_is_legal t s : legal_wait n s (quiet G t (loyal s)).
  Proof.
    split; [apply quiet_subset|]. intros p q ? ? E E'.
    destruct (crossing_link G t (fun p => negb (loyal s p)) q p) as (q' & p' & ? & ? & lost & still & ?);
      rewrite ?E, ?E'; auto; [apply model|].
    exists p'. apply negb_false_iff in still. repeat split; auto. apply not_true_iff_false. intros heard.
    rewrite (quiet_senders G t _ q' p' heard) in lost; [easy|now apply in_senders].
  Qed.

  Lemma listening t s : playing t s -> well_formed n s -> probing (board_of s) = true ->
    exists heard,
      at_time (S t) (quiet G t (loyal s)) (fun p => probe D (leader G p) (board_of s) (class_of s p) (heard p)) /\
      forall p y, quiet G t (loyal s) p = true -> heard p y = heard_by n s (links G t) p y.
  Proof.
    intros states [inside _] busy. set (inbox := fun p => map (fun q => Class (class_of s q)) (senders G t p)).
    exists (fun p y => nth y (map (fun y => count (inbox p) (is_class y)) (present (census_of (board_of s)))) 0). split.
    - unfold playing, resume, probing in *.
      destruct (phase_of (board_of s)) eqn:E; try easy; apply loyal_step in states; auto.
      all: apply (at_time_ext _ _ _ _ _ _ _ states); intros p _; cbn [step signal_of]; now rewrite no_alarm, E.
    - intros p y still. unfold heard_by, present. rewrite sum_filter. set (tally := fun y => count _ _).
      destruct (le_lt_dec (classes (census_of (board_of s))) y).
      + rewrite nth_overflow, sum_zero; rewrite ?map_length, ?seq_length; auto.
        intros q ?%in_range%inside. destruct (loyal s q); compare; lia.
      + rewrite (nth_indep _ _ (tally 0)), map_nth, seq_nth by now rewrite ?map_length, ?seq_length.
        unfold tally, inbox. rewrite count_sum, sum_map, sum_senders. apply sum_ext. intros q ?%in_range.
        destruct (Nat.eq_0_gt_0_cases (links G t q p)) as [->|]; [lia|].
        rewrite (quiet_senders G t _ q p still) by now apply in_senders. apply Nat.mul_comm.
  Qed.

  Lemma own_pair_spec b x heard u v : own_pair b x heard = Some (u, v) ->
    v = x /\ sources b v = false /\ u < classes (census_of b) /\ sources b u = true /\ 0 < heard u.
  Proof.
    unfold own_pair. destruct (sources b x) eqn:?; [easy|]. destruct find eqn:found; [|easy]. intros [= <- <-].
    now apply find_some in found as [?%in_present [? ?%Nat.ltb_lt]%andb_true_iff].
  Qed.

  Lemma heard_by_pos s m p y :
    0 < heard_by n s m p y <-> exists q, q < n /\ loyal s q = true /\ class_of s q = y /\ 0 < m q p.
  Proof.
    split.
    - intros (q & [?%in_range [? ?%Nat.eqb_eq]%andb_true_iff]%filter_In & ?)%sum_pos. eauto.
    - intros (q & ? & E & <- & link). eapply Nat.lt_le_trans; [exact link|].
      apply (sum_term _ (fun q => m q p)), filter_In.
      now rewrite in_range, E, Nat.eqb_refl.
  Qed.

  (* Some agents are in the set from which the probe is made, and some are not. *)
  Definition divided (s : position) : Prop := exists p q, p < n /\ q < n /\
    sources (board_of s) (class_of s p) = true /\ sources (board_of s) (class_of s q) = false.

  Lemma some_pair t s heard : well_formed n s -> calm (loyal s) -> divided s ->
    (forall p y, p < n -> heard p y = heard_by n s (links G t) p y) ->
    exists q, q < n /\ own_pair (board_of s) (class_of s q) (heard q) <> None.
  Proof.
    intros [inside _] [_ all] (p & q & ? & ? & ? & ?) exact.
    destruct (crossing_link G t (fun p => sources (board_of s) (class_of s p)) p q)
      as (p' & q' & ? & ? & inner & outer & ?); auto; [apply model|].
    exists q'. split; auto. unfold own_pair. rewrite outer. destruct find eqn:found; [easy|].
    apply find_none with (x := class_of s p') in found; [|now apply in_present, inside].
    rewrite inner, exact in found by auto. apply Nat.ltb_nlt in found. destruct found. apply heard_by_pos. eauto 6.
  Qed.

  (* The two queries for the least and the greatest count among the agents of class x. *)
  Lemma querying_range class x own next t L :
    at_time t L (fun p => query_number D (leader G p) Least (class p =? x) (own p) (fun least =>
                          query_number D (leader G p) Greatest (class p =? x) (own p) (next p least))) ->
    exists L' least greatest, at_time (4 * D + t) L' (fun p => next p least greatest) /\ subset G L' L /\
      (forall p, p < n -> L' p = true -> class p = x -> least <= own p <= greatest) /\
      (calm L -> (exists q, q < n /\ class q = x) -> calm L' /\
         (exists q, q < n /\ class q = x /\ own q = least) /\ exists q, q < n /\ class q = x /\ own q = greatest).
  Proof.
    intros states. apply querying_number in states as (L1 & least & states & fewer1 & lower & origin1 & stays1); auto.
    apply querying_number in states as (L2 & greatest & states & fewer2 & upper & origin2 & stays2); auto.
    exists L2, least, greatest. replace (4 * D + t) with (2 * D + (2 * D + t)) by lia. split; auto.
    split; [intros p; auto|]. split; [intros p ? ? ?%Nat.eqb_eq; auto|]. intros ? (q & ? & ?%Nat.eqb_eq).
    assert (calm1 : calm L1) by eauto. assert (calm2 : calm L2) by eauto. split; auto.
    destruct (origin1 q) as (q1 & ? & _ & ?%Nat.eqb_eq & ?); auto; [now apply calm1|].
    destruct (origin2 q) as (q2 & ? & _ & ?%Nat.eqb_eq & ?); auto; [now apply calm2|]. split; eauto.
  Qed.

  Lemma probing_steps t s : playing t s -> well_formed n s -> probing (board_of s) = true ->
    exists o stays,
      at_time (10 * D + 1 + t) stays (fun p =>
        match after_probe D (board_of s) o with
        | Some b => resume D (leader G p) b (classes_after n s (links G t) o p)
        | None => Aborted
        end) /\
      (forall p, p < n -> stays p = true -> legal_probe n s (links G t) o stays) /\
      (calm (loyal s) -> divided s -> calm stays /\ truthful n s (links G t) o).
  Proof.
    intros states formed busy. apply listening in states as (heard & states & exact); auto.
    pose proof (quiet_subset G t (loyal s)) as fewer0. pose proof (quiet_calm G D t (loyal s)) as stays0.
    apply querying in states as (L1 & [u v] & states & fewer1 & origin & stays1); auto. cbn [fst snd] in states.
    apply querying_range in states as (L2 & a & a_max & states & fewer2 & range_u & stays2).
    apply querying_range in states as (L3 & a' & a'_max & states & fewer3 & range_v & stays3).
    exists (Outcome u v a a_max a' a'_max), L3. split; [|split].
    - replace (10 * D + 1 + t) with (4 * D + (4 * D + (2 * D + S t))) by lia.
      apply (at_time_ext _ _ _ _ _ _ _ states). intros p ?. destruct (L3 p) eqn:?; auto.
      unfold classes_after, new_class. rewrite !exact; auto.
    - intros p ? ?. destruct (origin p) as (_ & q & ? & _ & (E & ? & ? & ? & _)%own_pair_spec); auto.
      split; cbn [source target least_at_source greatest_at_source least_at_target greatest_at_target]; auto 6.
      + apply model.
      + split; auto. rewrite E. now apply formed.
      + intros. rewrite <- exact; auto.
      + intros. rewrite <- exact; auto.
    - intros all ?. specialize (stays0 all).
      assert (exact' : forall p y, p < n -> heard p y = heard_by n s (links G t) p y).
      { intros. now apply exact, stays0. }
      assert (calm1 : calm L1) by eauto using some_pair. assert (0 < n) by (destruct model; lia).
      destruct (origin 0) as (_ & q & ? & _ & (E & _ & _ & _ & linked)%own_pair_spec); auto; [now apply calm1|].
      rewrite exact' in linked by auto. destruct (proj1 (heard_by_pos _ _ _ _) linked) as (p & ? & _ & ? & _).
      assert (attains : forall x y a, (exists q, q < n /\ class_of s q = x /\ heard q y = a) ->
        attained n s (links G t) x y a) by (intros ? ? ? (r & ? & ? & <-); exists r; now rewrite exact').
      destruct stays2 as (calm2 & ? & ?); eauto. destruct stays3 as (? & ? & ?); eauto. split; auto.
      split; [|simpl; auto 6]. eexists. split; [exact linked|]. now exists q.
  Qed.

  Lemma calling_roll class N uncalled : forall t L,
    at_time t L (fun p => roll_call D (leader G p) (class p) N uncalled) ->
    exists L', at_time (length uncalled * (2 * D) + t) L' (fun _ => Terminated N) /\ subset G L' L /\
      (forall p x, p < n -> L' p = true -> In x uncalled -> exists q, q < n /\ L q = true /\ class q = x) /\
      (calm L -> (forall x, In x uncalled -> exists q, q < n /\ class q = x) -> calm L').
  Proof.
    induction uncalled as [|x rest IH]; intros t L states; [exists L; unfold subset; simpl; tauto|].
    cbn [roll_call] in states.
    apply querying_number in states as (L1 & ? & states & fewer1 & _ & origin & stays1); auto.
    apply IH in states as (L2 & states & fewer2 & answered & stays2).
    exists L2. split; [|split; [intros p; auto|split]].
    - now replace (_ + t) with (length rest * (2 * D) + (2 * D + t)) by (simpl; lia).
    - intros p y ? ? [<-|].
      + destruct (origin p) as (q & ? & ? & ?%Nat.eqb_eq & _); eauto.
      + destruct (answered p y) as (q & ? & ? & ?); eauto 6.
    - intros ? all. apply stays2; [|intros; apply all; now right].
      destruct (all x) as (q & ? & ?%Nat.eqb_eq); simpl; eauto.
  Qed.

  (** ANY EPOCH *)

  Lemma stopped_stays t t' p : t <= t' -> signal_of (epoch_run t p) = Alarm -> epoch_run t' p = epoch_run t p.
  Proof. induction 1 as [|t' _ IH]; auto. intros E. simpl. rewrite IH by auto. now destruct (epoch_run t p). Qed.

  Section Output.
    Variables T p N : nat.
    Hypotheses (inside : p < n) (outputs : result (epoch_run T p) = Some N).

    Lemma output_needs_loyalty t L a : at_time t L a ->
      t <= T /\ L p = true /\ (signal_of (a p) = Alarm -> result (a p) = Some N).
    Proof.
      intros [states before]. destruct (le_lt_dec t T) as [late|]; [|now rewrite before in outputs].
      pose proof (stopped_stays t T p late) as stays. rewrite states in stays by auto.
      destruct (L p); [|now rewrite stays in outputs]. repeat split; auto. now intros <-%stays.
    Qed.

    Lemma steps_play_the_game fuel : forall t s, T < t + fuel -> playing t s -> well_formed n s -> can_output n D N s.
    Proof.
      induction fuel as [|fuel IH]; intros t s ? states formed; [apply output_needs_loyalty in states; lia|].
      assert (goes_on : forall t' s', t < t' -> move n D s s' -> playing t' s' -> can_output n D N s).
      { intros t' s' ? ? ?. apply Later with s'; auto. apply (IH t'); eauto using move_well_formed. lia. }
      destruct (probing (board_of s)) eqn:busy.
      - apply probing_steps in states as (o & stays & states & legal & _); auto.
        destruct (output_needs_loyalty _ _ _ states) as (_ & ? & stops).
        destruct after_probe eqn:?; [|now specialize (stops eq_refl)].
        eapply (goes_on (10 * D + 1 + t)); [lia|eapply Probe; eauto|exact states].
      - unfold probing in busy. destruct (phase_of (board_of s)) as [|N'| |N'] eqn:E; try easy.
        + eapply (goes_on (S t)); [lia|apply Wait; eauto using waiting_is_legal|now apply waiting].
        + unfold playing, resume in states. rewrite E in states.
          apply calling_roll in states as (L & (_ & ? & stops)%output_needs_loyalty & _ & answered & _).
          injection (stops eq_refl) as ->. apply Now; auto. intros x ?%in_present. eauto.
    Qed.

    Lemma epoch_output_is_right : N = n /\ n <= D.
    Proof.
      apply (audit_game n D (leader G)); [apply one_leader, model|].
      apply (steps_play_the_game (S T) 0); auto using first_playing, first_well_formed.
    Qed.
  End Output.

  (** AN EPOCH WITH D >= n *)

  Hypothesis enough : n <= D.

  Lemma honest_divided spent s : honest n D spent s -> probing (board_of s) = true -> divided s.
  Proof.
    intros fair busy. destruct (honest_sources n D enough spent s) as (x & y & some_x & some_y & ? & ?); auto.
    eapply honest_inhabited in some_x as (p & ? & _ & <-), some_y as (q & ? & _ & <-); eauto. now exists p, q.
  Qed.

  Lemma honest_play_ends fuel : forall spent t s, budget n D < spent + fuel -> t <= spent * (10 * D + 1) ->
    playing t s -> well_formed n s -> honest n D spent s ->
    exists T L, T <= (budget n D + n) * (10 * D + 1) /\ calm L /\ at_time T L (fun _ => Terminated n).
  Proof.
    induction fuel as [|fuel IH]; intros spent t s ? ? states formed fair.
    all: pose proof fair as (all & _ & A & timely & _).
    all: pose proof (within_budget n D enough _ _ _ timely); try lia. assert (calm (loyal s)) by now split.
    destruct (probing (board_of s)) eqn:busy.
    - apply probing_steps in states as (o & stays & states & legal & [[_ all'] truth]); eauto using honest_divided.
      assert (0 < n) by (destruct model; lia). specialize (legal 0 ltac:(auto) ltac:(auto)).
      destruct (honest_probe n D enough spent s (links G t) o stays) as (b & E & fair'); auto. rewrite E in states.
      eapply IH with (5 := fair'); [lia| |exact states|]; [lia|]. eapply move_well_formed; eauto using Probe.
    - unfold probing in busy. destruct (phase_of (board_of s)) as [|N| |N] eqn:E; try easy.
      + eapply (IH (S spent) (S t)); [lia|lia|apply waiting; eauto| |].
        * eapply (move_well_formed n D); eauto using Wait, waiting_is_legal.
        * apply honest_wait; auto. now destruct (quiet_calm G D t (loyal s)).
      + unfold playing, resume in states. destruct timely as [?%(few_classes n D enough) timely].
        rewrite E in states, timely. destruct timely as [-> _].
        apply calling_roll in states as (L & states & _ & _ & stays).
        eexists _, L. split; [|split; [|exact states]].
        * unfold present. rewrite seq_length. nia.
        * apply stays; auto. intros x some_x%in_present. eapply honest_inhabited in some_x as (q & ? & _ & ?); eauto.
  Qed.

  Lemma long_epoch_terminates : exists T, 0 < T <= duration D /\ forall p, p < n ->
    epoch_run T p = Terminated n /\ forall t, t < T -> result (epoch_run t p) = None.
  Proof.
    destruct (honest_play_ends (S (budget n D)) 0 0 (first_position (leader G)))
      as (T & L & soon & [_ all] & states & before); auto using first_playing, first_well_formed.
    { apply first_honest; auto; [|apply one_leader]; apply model. }
    exists T. split; [split|intros p ?; rewrite states, all; auto].
    - destruct T; [|lia]. assert (0 < n) by (destruct model; lia). 
      specialize (states 0 ltac:(auto)). now rewrite all in states.
    - rewrite soon. apply Nat.mul_le_mono_r. unfold budget, rate. nia.
  Qed.
End Epoch.
