(* The number of even probes in a stage, by an amortized argument.

   Let K bound the number of classes that fit. While there are j balls, the smallest has at most K / j classes.
   So a ball earns a credit for each class that joins it, up to K / j. When j falls by one, at most two balls lose
   their credits, and 3 K / j pays for them and for the probe. The harmonic sum of all this is O(K log D). *)
From Histree Require Import AuditWeights.

Lemma harmonic_sum K D : sum (seq 1 D) (fun i => K / i) <= K * S (Nat.log2 D).
Proof.
  assert (blocks : forall e, sum (seq 1 (2 ^ e - 1)) (fun i => K / i) <= K * e).
  { induction e as [|e IH]; [simpl; lia|]. pose proof (Nat.pow_nonzero 2 e).
    replace (2 ^ S e - 1) with (2 ^ e - 1 + 2 ^ e) by (simpl; lia). rewrite seq_app, sum_app, Nat.mul_succ_r.
    apply Nat.add_le_mono; auto. rewrite (sum_le _ _ (fun _ => K / 2 ^ e)).
    - rewrite sum_const, seq_length, Nat.mul_comm. apply Nat.mul_div_le. lia.
    - intros i ?%in_seq. apply Nat.div_le_compat_l. lia. }
  destruct (Nat.eq_0_gt_0_cases D) as [->|[_ ?]%Nat.log2_spec]; [simpl; lia|]. rewrite <- blocks.
  replace (2 ^ S (Nat.log2 D) - 1) with (D + (2 ^ S (Nat.log2 D) - 1 - D)) by lia. rewrite seq_app, sum_app. lia.
Qed.

(* The balls are disjoint sets of the classes below k, and none is empty. *)
Record separate (k : nat) (balls : list class_set) : Prop := {
  none_empty : forall ball, In ball balls -> 0 < count (seq 0 k) ball;
  disjoint : forall x, x < k -> sum balls (fun ball => ball x) <= 1
}.

Lemma sizes_bound k balls (P : class_set) : separate k balls ->
  (forall ball x, In ball balls -> x < k -> ball x = true -> P x = true) ->
  sum balls (count (seq 0 k)) <= count (seq 0 k) P.
Proof.
  intros apart inside. erewrite sum_ext by (intros; apply count_sum). rewrite sum_swap, count_sum.
  apply sum_le. intros x ?%in_range. destruct (P x) eqn:E; [now apply apart|]. rewrite sum_zero; auto.
  intros ball I. destruct (ball x) eqn:member; auto. now rewrite (inside ball) in E.
Qed.

Lemma few_balls k balls : separate k balls -> length balls <= k.
Proof.
  intros apart. rewrite <- (seq_length k 0), <- (count_all (seq 0 k)), <- sizes_bound, length_sum by eauto.
  apply sum_le, apart.
Qed.

Lemma separate_filter k P balls : separate k balls -> separate k (filter P balls).
Proof.
  intros [? apart]. split; [intros ball [? _]%filter_In; auto|]. intros x ?. rewrite <- (apart x), sum_filter by auto.
  apply sum_le. intros ball _. destruct (P ball); simpl; lia.
Qed.

Lemma size_only k x : x < k -> count (seq 0 k) (only x) = 1.
Proof. intros. unfold count. rewrite length_sum, sum_filter. now apply (sum_single k x (fun _ => 1)). Qed.

Lemma separate_singletons k P : separate k (map only (filter P (seq 0 k))).
Proof.
  split.
  - intros ? (x & <- & [?%in_range _]%filter_In)%in_map_iff. rewrite size_only; auto.
  - intros x ?. rewrite sum_map, sum_filter, <- (size_only k x), count_sum by auto. apply sum_le. intros y _.
    unfold only. destruct (P y); compare; lia.
Qed.

Lemma size_with_parts c x ball : count (seq 0 (classes c)) ball <= count (seq 0 (S (classes c))) (with_parts c x ball).
Proof.
  rewrite seq_S, !count_sum, sum_app, <- Nat.le_add_r. apply sum_le. intros y ?%in_range. unfold with_parts.
  compare; lia.
Qed.

Lemma separate_split c x balls :
  x < classes c -> separate (classes c) balls -> separate (S (classes c)) (map (with_parts c x) balls).
Proof.
  intros ? [inhabited apart]. split.
  - intros ? (ball & <- & ?%inhabited)%in_map_iff. pose proof (size_with_parts c x ball). lia.
  - intros y ?. rewrite sum_map. apply (apart (if y =? classes c then x else y)). compare; lia.
Qed.

Lemma smallest_spec c balls : match smallest c balls with
  | Some ball => In ball balls /\ forall other, In other balls -> count (present c) ball <= count (present c) other
  | None => balls = []
  end.
Proof.
  unfold smallest. set (order := fun ball ball' : class_set => _).
  assert (spec : is_best order balls (best order balls)).
  { apply best_spec; unfold order; intros *; rewrite <- ?not_true_iff_false, !lexicographic_iff; lia. }
  destruct (best order balls); auto. split; [apply spec|].
  intros other least%spec%lexicographic_iff. simpl in least. lia.
Qed.

Section Paid.
  Variable D : nat.

  Definition credit k cap (balls : list class_set) := sum balls (fun ball => min (count (seq 0 k) ball - 1) cap).

  Definition harmonic_tail K j := sum (seq (S j) (D - j)) (fun i => K / i).

  (* This rises with each even probe of a stage, and never falls. *)
  Definition paid k K balls := 3 * harmonic_tail K (length balls) + credit k (K / length balls) balls.

  Definition rate := 3 * Nat.log2 D + 4.

  Lemma harmonic_gap K j d : j + d <= D -> harmonic_tail K (j + d) + d * (K / (j + d)) <= harmonic_tail K j.
  Proof.
    intros. unfold harmonic_tail. replace (D - j) with (d + (D - (j + d))) by lia.
    rewrite seq_app, sum_app, Nat.add_comm. apply Nat.add_le_mono_r.
    rewrite <- (sum_le _ (fun _ => K / (j + d))); [rewrite sum_const, seq_length; lia|].
    intros i ?%in_seq. apply Nat.div_le_compat_l. lia.
  Qed.

  Lemma paid_bound k K balls : length balls <= D -> paid k K balls <= rate * K.
  Proof.
    intros few. pose proof (harmonic_gap K 0 _ few) as gap. pose proof (harmonic_sum K D).
    unfold harmonic_tail at 2 in gap. rewrite Nat.sub_0_r in gap. simpl in gap.
    assert (credit k (K / length balls) balls <= K / length balls * length balls).
    { rewrite <- sum_const. apply sum_le. lia. }
    unfold paid, rate. lia.
  Qed.

  Lemma paid_split c x K K' balls :
    K <= K' -> paid (classes c) K balls <= paid (S (classes c)) K' (map (with_parts c x) balls).
  Proof.
    intros more. assert (mono : forall i, K / i <= K' / i) by (intros [|i]; [auto|now apply Nat.div_le_mono]).
    unfold paid, credit. rewrite map_length, sum_map. apply Nat.add_le_mono.
    - apply Nat.mul_le_mono_l, sum_le. auto.
    - apply sum_le. intros ball _. pose proof (size_with_parts c x ball). specialize (mono (length balls)). lia.
  Qed.

  (* The balls become d fewer, and e of them lose their credits. *)
  Lemma paid_fewer k K balls balls' d e : let cap := K / length balls in
    length balls = length balls' + d -> length balls <= D -> credit k cap balls <= credit k cap balls' + e * cap ->
    paid k K balls + 3 * d * cap <= paid k K balls' + e * cap.
  Proof.
    intros cap fewer few lost. pose proof (harmonic_gap K (length balls') d) as gap. rewrite <- fewer in gap.
    assert (credit k cap balls' <= credit k (K / length balls') balls').
    { apply sum_le. intros ball I. apply Nat.min_le_compat_l, Nat.div_le_compat_l. destruct balls'; simpl in *; lia. }
    unfold paid. fold cap in gap |- *. lia.
  Qed.

  Lemma deleted k cap (P : class_set -> bool) balls : let d := sum balls (fun ball => negb (P ball)) in
    length balls = length (filter P balls) + d /\ credit k cap balls <= credit k cap (filter P balls) + d * cap.
  Proof. unfold credit. induction balls as [|ball balls]; simpl in *; auto. destruct (P ball); simpl; lia. Qed.

  Lemma paid_filter k K (P : class_set -> bool) balls : length balls <= D ->
    paid k K balls + sum balls (fun ball => negb (P ball)) * (K / length balls) <= paid k K (filter P balls).
  Proof.
    intros few. destruct (deleted k (K / length balls) P balls) as [fewer lost].
    pose proof (paid_fewer k K _ _ _ _ fewer few lost). lia.
  Qed.

  Section Reaching.
    Variables (c : census) (mu : fraction) (u v : nat) (balls : list class_set).
    Let k := classes c.
    Hypotheses (apart : separate k balls) (u_present : u < k) (v_present : v < k).

    Lemma separate_reaching : separate k (after_reaching c mu u v balls).
    Proof.
      unfold after_reaching. destruct (negb _); [now apply separate_filter|]. destruct existsb eqn:taken.
      - set (P := fun ball : class_set => _). destruct (separate_filter k P balls apart) as [? rest]. split.
        + intros ball [<-|]; auto. rewrite size_only; auto.
        + intros x ?. simpl. unfold only. compare; [subst x|now apply rest]. rewrite sum_zero; auto.
          intros ball [_ untouched]%filter_In. unfold P in untouched. now destruct (ball u), (ball v).
      - split.
        + intros ? (ball & <- & I%apart)%in_map_iff. eapply Nat.lt_le_trans; [exact I|]. apply count_le.
          now intros x _ ->.
        + intros x ?. rewrite sum_map. compare.
          * rewrite <- (disjoint _ _ apart u) by auto. apply sum_le. intros ball I. subst x.
            destruct (ball v) eqn:member; [|now destruct (ball u)].
            apply not_true_iff_false in taken. destruct taken. apply existsb_exists. eauto.
          * rewrite <- (disjoint _ _ apart x) by auto. apply sum_le. intros ball _. now destruct (ball x), (ball u).
    Qed.

    Lemma paid_reaching K ball : k <= D -> sum balls (count (seq 0 k)) <= K ->
      smallest c balls = Some ball -> ball u = true -> ball v = false ->
      paid k K balls < paid k K (after_reaching c mu u v balls).
    Proof.
      intros ? sizes chosen has_u lacks_v. pose proof (smallest_spec c balls) as spec. rewrite chosen in spec.
      destruct spec as [I least]. pose proof (few_balls _ _ apart). pose proof (none_empty _ _ apart _ I).
      assert (small : count (seq 0 k) ball <= K / length balls).
      { apply Nat.div_le_lower_bound; [now destruct balls|]. rewrite <- sizes, Nat.mul_comm, <- sum_const.
        now apply sum_le. }
      unfold after_reaching. destruct (negb _); [|destruct existsb eqn:taken].
      - set (P := fun ball : class_set => _). eapply Nat.lt_le_trans; [|apply paid_filter; lia].
        assert (1 <= sum balls (fun ball => negb (P ball))); [|nia].
        rewrite <- (sum_term _ _ ball) by auto. unfold P. now rewrite has_u.
      - set (P := fun ball : class_set => _). destruct (deleted k (K / length balls) P balls) as [fewer lost].
        set (d := sum balls _) in fewer, lost. apply existsb_exists in taken as (other & J & has_v).
        assert (two : 2 <= d).
        { transitivity (sum balls (fun ball => ball v) + 1).
          - pose proof (sum_term balls (fun ball => ball v) other J) as term. simpl in term. rewrite has_v in term.
            simpl in term. lia.
          - apply sum_gap with ball; auto; unfold P; [|now rewrite has_u, lacks_v].
            intros any _. destruct (any u), (any v); simpl; lia. }
        assert (paid k K balls + 3 * (d - 1) * (K / length balls) <=
                paid k K (only v :: filter P balls) + d * (K / length balls)); [|nia].
        apply paid_fewer; unfold credit in *; simpl; lia.
      - unfold paid, credit. rewrite map_length, sum_map. apply Nat.add_lt_mono_l.
        unfold lt. rewrite <- Nat.add_1_r. apply sum_gap with ball; auto.
        + intros any _. apply Nat.min_le_compat_r, Nat.sub_le_mono_r, count_le. now intros x _ ->.
        + assert (count (seq 0 k) ball + 1 <= count (seq 0 k) (fun x => ball x || ball u && (x =? v))); [|lia].
          rewrite !count_sum. apply sum_gap with v; [|now apply in_range|now rewrite has_u, lacks_v, Nat.eqb_refl].
          intros x _. destruct (ball x); simpl; lia.
    Qed.
  End Reaching.
End Paid.
