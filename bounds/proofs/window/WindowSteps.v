(* What one step of sliding-window does to sizes, waits and views. From this: the recent past in every view is true,
   and while the greatest size stays the same, all agents come to share it and to hold true views of that height. *)
From Histree Require Export SuitableLevels.

Lemma list_max_spec l : l <> [] -> In (list_max l) l /\ forall x, In x l -> x <= list_max l.
Proof.
  split; [|now apply Forall_forall, list_max_le]. induction l as [|x [|y l] IH]; [easy|simpl; lia|].
  change (list_max (x :: y :: l)) with (Nat.max x (list_max (y :: l))).
  apply Nat.max_case; [now left|right; now apply IH].
Qed.

Lemma least_spec top l m : m <= fold_right Nat.min top l <-> m <= top /\ forall x, In x l -> m <= x.
Proof.
  rewrite <- Forall_forall. induction l as [|x l IH]; simpl; [intuition|].
  rewrite Nat.min_glb_iff, IH, Forall_cons_iff. tauto.
Qed.

Lemma well_formed_iff s : well_formed s = true <->
  1 <= span s /\ wait s <= 2 * span s /\ height (seen s) <= span s /\ levelled (height (seen s)) (seen s) = true.
Proof. unfold well_formed. rewrite !andb_true_iff, !Nat.leb_le. tauto. Qed.

Lemma repaired_well_formed a s : well_formed (repaired a s) = true.
Proof. unfold repaired. now destruct (well_formed s) eqn:?. Qed.

Section Run.
  Context {how : reading} {l : nat} {G : network} {r : nat -> nat -> window}.
  Hypothesis run : is_run (sliding_window how l) G r.
  Notation n := (size G).

  (* The state that agent p sends at time t. *)
  Definition sound t p : window := repaired (label_of G p) (r t p).
  Notation H t p := (span (sound t p)). Notation W t p := (wait (sound t p)). Notation V t p := (seen (sound t p)).
  Notation near t q p := (p%nat = q%nat \/ hears G t q p).

  Lemma near_small t q p : q < n -> near t q p -> p < n.
  Proof. now intros ? [->|[]]. Qed.

  Lemma sound_bounds t p :
    1 <= H t p /\ W t p <= 2 * H t p /\ height (V t p) <= H t p /\ levelled (height (V t p)) (V t p) = true.
  Proof. apply well_formed_iff, repaired_well_formed. Qed.

  (* Rule 3 gives the agent no reason to double. *)
  Definition content t q : Prop :=
    too_short how l (sound t q) = false /\ forall p, near t q p -> agree how (V t q) (V t p) = true.

  (* The three things that can happen to a size and a wait: to adopt a neighbour's size, to stay, or to double. *)
  Let moves t q (next : window) : Prop :=
    (forall p, near t q p -> H t p <= span next) /\
    (H t q < span next /\ wait next = 2 * span next /\ (exists p, near t q p /\ span next = H t p) \/
     span next = H t q /\ wait next = W t q - 1 /\ (W t q = 0 -> content t q) \/
     span next = 2 * H t q /\ wait next = 2 * span next /\ W t q = 0 /\ ~ content t q).

  (* The views are cut to h steps and merged. *)
  Let merges t q h (next : window) : Prop :=
    (exists from, Permutation from (speakers G t q) /\
       seen next = extend (label_of G q) (cut h (V t q)) (map (fun p => cut h (V t p)) from)) /\
    h < span next /\ (forall p, near t q p -> h <= height (V t p)) /\
    forall m, m < H t q -> (forall p, near t q p -> m <= height (V t p)) -> m <= h.

  Lemma raw_step t q : q < n -> moves t q (r (S t) q) /\ exists h, merges t q h (r (S t) q).
  Proof.
    intros small. destruct (step_of_run _ _ t q run small) as (from & order & ->).
    change (receive _ _ _ _ _) with (slide how l (label_of G q) (sound t q) (map (sound t) from)).
    assert (heard : forall p, In p (q :: from) <-> near t q p).
    { intros p. simpl. rewrite order, in_speakers. intuition. }
    assert (calm : in_doubt how l (sound t q) (map (sound t) from) = false <-> content t q).
    { unfold in_doubt, content. rewrite <- map_cons, orb_false_iff, negb_false_iff, forallb_forall.
      rewrite <- Forall_forall, Forall_map, Forall_forall. setoid_rewrite heard. tauto. }
    unfold slide. rewrite <- !(map_cons (sound t)), !map_map.
    destruct (list_max_spec (map (fun p => H t p) (q :: from))) as [reached bound]; [easy|].
    set (top := list_max _) in *. set (h := fold_right _ _ _).
    apply in_map_iff in reached as (a & reached & Ia%heard).
    assert (below : forall p, near t q p -> H t p <= top) by now intros p I%heard%(in_map (fun p => H t p))%bound.
    assert (least : forall m, m <= h <-> m <= top - 1 /\ forall p, near t q p -> m <= height (V t p)).
    { intros m. unfold h. rewrite least_spec, <- Forall_forall, Forall_map, Forall_forall. now setoid_rewrite heard. }
    pose proof (below q (or_introl eq_refl)) as own. destruct (sound_bounds t q) as [positive _].
    destruct (proj1 (least h) (le_n _)) as [short low]. clearbody top h. split.
    - unfold moves. destruct (Nat.ltb_spec (H t q) top); [|destruct (Nat.ltb_spec 0 (W t q)); [|destruct in_doubt]];
        cbn [span wait]; (split; [intros p ?%below; lia|]).
      + left. eauto.
      + right. left. repeat split; lia.
      + right. right. rewrite <- calm. repeat split; (lia || easy).
      + right. left. rewrite <- calm. repeat split; lia.
    - exists h. destruct (H t q <? top); [|destruct (0 <? W t q); [|destruct in_doubt]];
        (split; [now exists from|]); cbn [span]; repeat split; auto; try lia; intros; apply least; split; auto; lia.
  Qed.

  Lemma merged_levelled t q h next : merges t q h next -> levelled (S h) (seen next) = true.
  Proof.
    intros ((from & order & ->) & _ & low & _). apply levelled_extend.
    intros v (p & <- & I)%(in_map_iff (fun p => cut h (V t p)) (q :: from)).
    apply (levelled_cut h (height (V t p))), sound_bounds. apply low.
    simpl in I. rewrite order, in_speakers in I. intuition.
  Qed.

  Lemma stays_well_formed t q : q < n -> well_formed (r (S t) q) = true.
  Proof.
    intros small. destruct (raw_step t q small) as ([_ cases] & h & merged).
    pose proof (merged_levelled _ _ _ _ merged) as levels. destruct merged as (_ & short & _).
    pose proof (sound_bounds t q). apply well_formed_iff. rewrite (levelled_height _ _ levels).
    repeat split; auto; lia.
  Qed.

  Lemma sound_later t q : 1 <= t -> q < n -> sound t q = r t q.
  Proof. destruct t; [lia|]. intros _ small. unfold sound, repaired. now rewrite stays_well_formed. Qed.

  Lemma size_step t q : q < n -> moves t q (sound (S t) q).
  Proof. intros small. rewrite sound_later by (auto; lia). now apply raw_step. Qed.

  Lemma view_step t q : q < n -> exists h, height (V (S t) q) = S h /\ merges t q h (sound (S t) q).
  Proof.
    intros small. rewrite sound_later by (auto; lia). destruct (raw_step t q small) as (_ & h & merged).
    exists h. split; auto. apply levelled_height, (merged_levelled _ _ _ _ merged).
  Qed.

  (** VIEWS *)

  Lemma recent_past_is_true s k : 1 <= s -> forall q, q < n -> k <= height (V (s + k) q) ->
    cut k (V (s + k) q) = true_view G s k q.
  Proof.
    intros later. induction k as [|k IH]; intros q small tall.
    - destruct s as [|s]; [lia|]. rewrite Nat.add_0_r.
      now destruct (view_step s q small) as (h & _ & (from & _ & ->) & _).
    - rewrite Nat.add_succ_r in *.
      destruct (view_step (s + k) q small) as (h & next & (from & order & ->) & _ & low & _).
      rewrite cut_extend, map_map. apply (extend_true G s k q (fun p => cut k (cut h (V (s + k) p)))); auto.
      intros p close. specialize (low p close). rewrite cut_cut by lia. apply IH; [eapply near_small; eauto|lia].
  Qed.

  Lemma short_view_is_true t q h : q < n -> height (V t q) = h -> h < t -> V t q = true_view G (t - h) h q.
  Proof.
    intros small tall recent.
    rewrite <- recent_past_is_true; replace (t - h + h) with t by lia; try lia.
    destruct t as [|t]; [lia|]. destruct (view_step t q small) as (k & next & (from & _ & shape) & _).
    rewrite <- tall, next, shape, cut_extend, map_map, cut_cut by auto. f_equal.
    apply map_ext. intros. now rewrite cut_cut.
  Qed.

  Lemma height_step t m : (forall p, p < n -> m < H t p /\ m <= height (V t p)) ->
    forall q, q < n -> m < height (V (S t) q).
  Proof.
    intros all q small. destruct (view_step t q small) as (h & -> & _ & _ & _ & least).
    apply le_n_S, least; [now apply all|]. intros p close. apply all. eapply near_small; eauto.
  Qed.

  (** SIZES AND WAITS *)

  Lemma size_grows s t p : s <= t -> p < n -> H s p <= H t p.
  Proof. intros later small. induction later as [|t _ IH]; auto. rewrite IH. apply size_step; auto. Qed.

  Lemma heights_grow s m : (forall p, p < n -> m <= H s p) -> forall t q, q < n -> Nat.min m (t - s) <= height (V t q).
  Proof.
    intros large. induction t as [|t IH]; intros q small; [lia|].
    destruct (Nat.min m (S t - s)) as [|k] eqn:next; [lia|]. apply height_step; auto. intros p small'.
    specialize (IH p small'). specialize (large p small'). pose proof (size_grows s t p). lia.
  Qed.

  (* A wait runs out unless the size grows, and then it starts again. *)
  Lemma waiting s t p : s <= t -> p < n ->
    (H t p = H s p -> W t p <= 2 * H t p - (t - s)) /\ (H s p < H t p -> 2 * H t p < W t p + (t - s)).
  Proof.
    intros later small. induction later as [|t later IH]; [pose proof (sound_bounds s p); lia|].
    pose proof (size_grows s t p later small). destruct (sound_bounds t p) as [? _].
    destruct (size_step t p small) as [_ [(? & ? & _)|[(? & ? & _)|(? & ? & _)]]]; lia.
  Qed.

  Hypothesis C : connected G.
  Hypothesis some : 0 < n.

  Definition greatest t : nat := list_max (map (fun p => H t p) (seq 0 n)).

  Lemma greatest_reached t : exists p, p < n /\ H t p = greatest t.
  Proof.
    destruct (list_max_spec (map (fun p => H t p) (seq 0 n))) as [(p & ? & [_ ?]%in_seq)%in_map_iff _]; eauto.
    now destruct n.
  Qed.

  Lemma below_greatest t p : p < n -> H t p <= greatest t.
  Proof. intros small. apply list_max_spec; [now destruct n|]. apply (in_map (fun p => H t p)), in_seq. lia. Qed.

  Lemma greatest_grows s t : s <= t -> greatest s <= greatest t.
  Proof.
    intros later. destruct (greatest_reached s) as (p & small & <-).
    rewrite (size_grows s t); auto using below_greatest.
  Qed.

  Lemma greatest_positive t : 1 <= greatest t.
  Proof. rewrite <- (below_greatest t 0 some). apply sound_bounds. Qed.

  Lemma greatest_spreads s t q : s + (n - 1) <= t -> q < n -> greatest s <= H t q.
  Proof.
    intros later. destruct (greatest_reached s) as (a & small & <-). replace t with (s + (t - s)) by lia.
    apply (flood C (fun j => s + j) (fun j p => H s a <= H (s + j) p) (t - s) a); [auto|now rewrite Nat.add_0_r|lia|].
    intros j p p' _ small' close ->. rewrite Nat.add_succ_r. now apply size_step.
  Qed.

  (* The greatest size grows only if some agent doubles. *)
  Lemma greatest_stays s t : s <= t ->
    (forall u p, s <= u < t -> p < n -> H (S u) p = 2 * H u p -> W u p = 0 -> content u p) -> greatest t <= greatest s.
  Proof.
    induction 1 as [|t later IH]; auto. intros calm. rewrite <- IH by (intros; apply calm; auto; lia).
    destruct (greatest_reached (S t)) as (q & small & <-).
    destruct (size_step t q small) as [_ [(_ & _ & p & close & ->)|[(-> & _)|(? & _ & ? & [])]]];
      eauto using below_greatest, near_small.
  Qed.

  (* All agents have the size h, and true views of the last h steps. *)
  Definition aligned h t : Prop := h < t /\ forall p, p < n -> H t p = h /\ V t p = true_view G (t - h) h p.

  Lemma become_aligned s t : greatest t <= greatest s -> s + n + greatest s <= t -> aligned (greatest s) t.
  Proof.
    intros same later. split; [lia|]. intros p small.
    pose proof (greatest_spreads s t p ltac:(lia) small). pose proof (below_greatest t p small).
    split; [lia|]. apply short_view_is_true; auto; [|lia]. destruct (sound_bounds t p) as (_ & _ & ? & _).
    pose proof (heights_grow (s + (n - 1)) (greatest s) (fun q => greatest_spreads s _ q (le_n _)) t p small). lia.
  Qed.

  Lemma stay_aligned h t : aligned h t -> (forall p, p < n -> content t p) -> aligned h (S t).
  Proof.
    intros [recent all] calm. split; [lia|]. intros q small.
    assert (same : H (S t) q = h).
    { destruct (size_step t q small) as [_ [(_ & _ & p & close & ->)|[(-> & _)|(_ & _ & _ & [])]]]; auto;
        apply all; eauto using near_small. }
    split; auto. apply short_view_is_true; auto. destruct (sound_bounds (S t) q) as (? & _ & ? & _).
    enough (h - 1 < height (V (S t) q)) by lia. apply height_step; auto.
    intros p [-> ->]%all. rewrite true_height. lia.
  Qed.
End Run.
Arguments sound : clear implicits. Arguments content : clear implicits.
Arguments greatest : clear implicits. Arguments aligned : clear implicits.
