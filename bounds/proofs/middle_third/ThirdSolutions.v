(* The solutions of a view that is deep enough give the true frequencies.

   The view has the node that each agent held "delay" steps ago. Follow children from there to a leaf, the agent's
   tip, and let a node's anonymity be the number of tips below it. Down to a little beyond 2D/3 this counts the
   agents that ever hold the node, and so the anonymities are a solution.

   The agents' branches split at most n - 1 times, so the middle third has a long stretch where none does. Any
   solution gives each agent a ratio of weight to anonymity there. The stretch holds a round and its listeners,
   so the greatest ratio spreads to all agents. From there up to the cut, weights are then in proportion to
   anonymities. *)
From Histree Require Export ThirdMessages.
Open Scope nat_scope.

(* Of n + 1 ever finer partitions of n things, two in a row are equal. The class of p in partition i is "class i p". *)
Lemma partition_stalls (class : nat -> nat -> view) (coarsen : nat -> view -> view) n : 0 < n ->
  (forall i p, i < n -> p < n -> class i p = coarsen i (class (S i) p)) ->
  exists i, i < n /\ forall p q, p < n -> q < n -> class i p = class i q -> class (S i) p = class (S i) q.
Proof.
  intros positive finer. set (classes i := nodup view_eq_dec (map (class i) (seq 0 n))).
  assert (listed : forall i p, p < n -> In (class i p) (classes i)) by (intros; now apply nodup_In, in_map, in_range).
  assert (exists i, i < n /\ length (classes (S i)) <= length (classes i)) as (i & I & stalls).
  { assert (few : length (classes n) <= n).
    { rewrite <- (seq_length n 0) at 2. rewrite <- (map_length (class n)).
      apply NoDup_incl_length; [apply NoDup_nodup|]. intros v. apply nodup_In. }
    enough (H : forall k, k < length (classes k) \/ exists i, i < k /\ length (classes (S i)) <= length (classes i))
      by (destruct (H n); [lia|easy]).
    induction k as [|k [IH|(i & ? & ?)]]; [| |right; exists i; lia].
    - left. specialize (listed 0 0 positive). destruct (classes 0); [easy|simpl; lia].
    - destruct (le_lt_dec (length (classes (S k))) (length (classes k))); [eauto|left; lia]. }
  exists i. split; [easy|]. assert (injective : NoDup (map (coarsen i) (classes (S i)))).
  { apply NoDup_incl_NoDup with (classes i); [apply NoDup_nodup|now rewrite map_length|].
    intros v (p & <- & P%in_range)%nodup_In%in_map_iff. rewrite finer by easy. now apply in_map, listed. }
  intros p q P Q. rewrite (finer i p), (finer i q) by easy. generalize (listed (S i) p P) (listed (S i) q Q).
  clear - injective. induction (classes (S i)) as [|v l IH]; [easy|]. apply NoDup_cons_iff in injective as [fresh rest].
  intros [->|J] [K|K] E; auto; destruct fresh; [rewrite E|rewrite K, <- E]; now apply in_map.
Qed.

(* Follows first children from u, in the view V. *)
Fixpoint descend (V : view) (fuel : nat) (u : view) : view :=
  match fuel, children V u with S fuel, c :: _ => descend V fuel c | _, _ => u end.

Lemma descend_to_leaf V fuel : forall u, In u (nodes V) -> depth V <= fuel + depth u ->
  let leaf := descend V fuel u in In leaf (nodes V) /\ In u (branch leaf) /\ children V leaf = [].
Proof.
  induction fuel as [|fuel IH]; intros u I enough; simpl; destruct (children V u) as [|c others] eqn:E;
    auto using branch_bottom; pose proof (in_eq c others) as C; rewrite <- E in C; apply filter_In in C as [J C];
    pose proof (above_shallower _ _ (child_above _ _ C)).
  - apply nodes_depth in J. lia.
  - destruct (IH c J) as (? & below & ?); [lia|]. repeat split; auto. apply branch_trans with c; [|easy].
    apply child_step in C as (l & d & heard & ->). right. apply branch_bottom.
Qed.

Section Observer.
  Variables (X : setting) (t observer : nat).
  Notation G := (G X). Notation tau := (tau X). Notation D0 := (D0 X). Notation r := (r X).
  Notation n := (size G). Notation all := (seq 0 n). Notation delay := (delay X).
  Notation V := (r t observer).
  Hypothesis is_agent : observer < n.
  Hypothesis deep_enough : 3 * Nat.max D0 (2 * tau * n ^ 2) <= depth V.

  (* The middle third lies between these depths. It has room for n stretches. *)
  Definition top : nat := depth V / 3.
  Definition bottom : nat := 2 * depth V / 3.
  Definition stretch : nat := 2 * delay + tau + 1.

  Lemma room : D0 <= top /\ top + n * stretch <= bottom /\ bottom + 2 * stretch <= depth V.
  Proof.
    pose proof (two_agents X). pose proof (tau_positive X).
    assert (stretch <= 2 * tau * n) by (unfold stretch, ThirdRuns.delay; nia).
    assert (2 * stretch <= n * stretch <= 2 * tau * n ^ 2) by (rewrite Nat.pow_2_r; nia).
    pose proof (Nat.div_mod_eq (depth V) 3). pose proof (Nat.mod_upper_bound (depth V) 3).
    pose proof (Nat.div_mod_eq (2 * depth V) 3). pose proof (Nat.mod_upper_bound (2 * depth V) 3).
    unfold top, bottom. lia.
  Qed.

  (* The observer knows all that the agents knew at this time. *)
  Definition past : nat := t - delay.

  Lemma past_delay : past + delay = t.
  Proof.
    pose proof room. pose proof (one_deeper_a_step X 0 D0 (shallow_start X) t observer is_agent).
    unfold past, stretch in *. simpl in *. lia.
  Qed.

  Lemma past_is_deep p : p < n -> bottom + delay + 1 < depth (r past p).
  Proof.
    intros P. pose proof (depths_are_close X past delay p observer P is_agent) as close. rewrite past_delay in close.
    pose proof room. unfold stretch in *. lia.
  Qed.

  Lemma shallow_is_past s p : p < n -> depth (r s p) <= bottom + delay + 1 -> s < past.
  Proof. intros P. pose proof (past_is_deep p P). pose proof (depth_grows X past s p P). lia. Qed.

  (** Tips *)

  Definition tip (p : nat) : view := descend V (depth V) (r past p).

  Lemma tip_is_leaf p : p < n -> In (tip p) (nodes V) /\ In (r past p) (branch (tip p)) /\ children V (tip p) = [].
  Proof. intros P. apply descend_to_leaf; [|lia]. apply flood; auto. now rewrite past_delay. Qed.

  Lemma tip_is_deep p : p < n -> bottom + delay + 1 < depth (tip p).
  Proof. intros P. destruct (tip_is_leaf p P) as (_ & I%branch_depth & _). apply past_is_deep in P. lia. Qed.

  Lemma held_above_tip s p : p < n -> s < past -> In (r s p) (branch (tip p)).
  Proof. intros P early. apply branch_trans with (r past p); [apply branch_grows; lia|now apply tip_is_leaf]. Qed.

  Lemma above_tip_in_view u p : p < n -> In u (branch (tip p)) -> In u (nodes V).
  Proof. intros P I%branch_nodes. now apply (nodes_trans _ _ _ I), tip_is_leaf. Qed.

  Lemma middle_is_held u : In u (nodes V) -> top < depth u <= bottom + delay + 1 ->
    exists p, p < n /\ In u (branch (tip p)).
  Proof.
    intros I middle. pose proof room.
    destruct (deep_nodes_are_true X t u) with observer as (s & p & P & -> & _); [lia|easy..|].
    exists p. split; [easy|]. now apply held_above_tip, shallow_is_past with p.
  Qed.

  (** The weights that come from a number for each agent *)

  Definition spread (x : nat -> Q) (u : view) : Q := total all (fun p => x p * on_branch u (tip p))%Q.

  Definition anonymity : view -> Q := spread (fun _ => 1%Q).

  Lemma weigh_spread e x : weigh V e (spread x) == total all (fun p => x p * total (branch (tip p)) e)%Q.
  Proof.
    unfold weigh, spread. erewrite total_ext by (intros; symmetry; apply total_scale).
    rewrite total_swap. apply total_ext. intros p P%in_range.
    rewrite <- (total_on_branch V), <- total_scale by now apply tip_is_leaf. apply total_ext. intros. ring.
  Qed.

  Lemma spread_adds_up x u : In u (nodes V) -> children V u <> [] -> spread x u == total (children V u) (spread x).
  Proof.
    intros I inner. apply children_equation; [easy|]. rewrite weigh_spread. apply total_zero. intros p P%in_range.
    rewrite children_equation_on_branch. destruct (equal_spec u (tip p)) as [->|]; [|simpl; ring].
    destruct inner. now apply tip_is_leaf.
  Qed.

  Lemma spread_balance x u : top < depth u <= bottom ->
    weigh V (in_balance_equation u) (spread x) == total all (fun p => x p * surplus X u past p)%Q.
  Proof.
    intros middle. rewrite weigh_spread. apply total_ext. intros p P%in_range.
    rewrite (total_up_from (r past p)); [easy|now apply tip_is_leaf|].
    intros v I%above_tip_in_view deep; [|easy]. apply balance_is_local. intros J.
    pose proof (edges_are_short X t observer u v is_agent I J). pose proof room. apply past_is_deep in P. lia.
  Qed.

  Lemma anonymity_is_solution : solution V anonymity.
  Proof.
    intros u I deep. split; [now apply spread_adds_up|]. intros shallow. apply balance_equation.
    unfold anonymity. rewrite spread_balance, surplus_by_flows by (pose proof room; fold top bottom in *; lia).
    do 3 (apply total_zero; intros ? _). unfold flow. ring.
  Qed.

  Lemma anonymity_positive u p : p < n -> In u (branch (tip p)) -> (0 < anonymity u)%Q.
  Proof.
    intros P%in_range I. eapply Qlt_le_trans; [|apply term_le_total with (x := p); [|easy]]; cbv beta.
    - now rewrite on_branch_one.
    - intros q _. destruct (in_dec view_eq_dec u (branch (tip q))); [now rewrite on_branch_one|now rewrite off_branch].
  Qed.

  Lemma spread_uniform x k u : (forall p, p < n -> In u (branch (tip p)) -> x p == k) ->
    spread x u == (k * anonymity u)%Q.
  Proof.
    intros H. unfold anonymity, spread. rewrite <- total_scale. apply total_ext. intros p P%in_range.
    destruct (in_dec view_eq_dec u (branch (tip p))); [rewrite H by easy|rewrite off_branch by easy]; ring.
  Qed.

  (* Every agent crosses the cut once, at a node with its true label. *)
  Lemma anonymity_on_cut (f : label -> Q) :
    total (cut V) (fun v => f (label_at v) * anonymity v)%Q == total all (fun p => f (label_of G p)).
  Proof.
    unfold cut. rewrite total_filter. erewrite total_ext by (intros; apply Qmult_assoc).
    etransitivity; [apply weigh_spread|]. apply total_ext. intros p P%in_range. fold top.
    pose proof room. pose proof (tip_is_deep p P). pose proof (past_is_deep p P).
    rewrite total_at_crossing, (crossing_shared top (r past p)) by (lia || now apply tip_is_leaf).
    rewrite (deep_labels_are_true X past p); [ring|easy|apply crossing_on_branch|].
    pose proof (crossing_deep top (r past p)). lia.
  Qed.

  (** Every solution is in proportion to the anonymities *)

  Definition no_branching (d e : nat) : Prop := forall p q, p < n -> q < n ->
    crossing d (tip p) = crossing d (tip q) -> crossing e (tip p) = crossing e (tip q).

  Lemma stretch_exists : exists d, top <= d /\ d + stretch <= bottom /\ no_branching d (d + stretch).
  Proof.
    pose proof room. pose proof (two_agents X).
    destruct (partition_stalls (fun i p => crossing (top + i * stretch) (tip p))
      (fun i => crossing (top + i * stretch)) n) as (i & I & stalls); [lia| |].
    - intros i p I P%tip_is_deep. apply crossing_shared; [apply crossing_on_branch|].
      assert (S i * stretch <= n * stretch) by now apply Nat.mul_le_mono_r.
      pose proof (crossing_deep (top + S i * stretch) (tip p)). lia.
    - exists (top + i * stretch). assert (S i * stretch <= n * stretch) by now apply Nat.mul_le_mono_r.
      repeat split; [lia..|]. now replace (top + i * stretch + stretch) with (top + S i * stretch) by lia.
  Qed.

  Section Ratios.
    Variables (w : view -> Q) (d : nat).
    Hypotheses (solves : solution V w) (below_top : top <= d) (above_bottom : d + stretch <= bottom).
    Hypothesis straight : no_branching d (d + stretch).

    (* An agent's ratio of weight to anonymity, where it leaves the stretch. *)
    Definition ratio (p : nat) : Q := let u := crossing (d + stretch) (tip p) in w u / anonymity u.

    Lemma weight_at_end u : In u (nodes V) -> crosses (d + stretch) u = true -> w u == spread ratio u.
    Proof.
      intros I C. pose proof (crosses_deep _ _ C) as deep. pose proof room.
      destruct (crosses_above _ _ C) as (a & A%(edges_are_short X t observer) & shallow); [|easy..].
      destruct (middle_is_held u I) as (p & P & held); [lia|]. pose proof (anonymity_positive u p P held).
      rewrite (spread_uniform ratio (w u / anonymity u)); [field; lra|].
      intros q _ J. unfold ratio. now rewrite (crossing_unique _ u).
    Qed.

    (* Both sides weigh as much as their children, so they agree further up as well. *)
    Lemma weight_by_ratios u : In u (nodes V) -> top < depth u <= d + stretch -> w u == spread ratio u.
    Proof.
      induction u as [u IH] using (induction_ltof1 _ (fun u => depth V - depth u)). intros I middle.
      assert (inner : children V u <> []).
      { destruct (middle_is_held u I) as (p & P & held); [lia|].
        destruct (branch_child _ _ held) as (c & J & C); [intros ->; apply tip_is_deep in P; lia|].
        intros none. apply (@in_nil _ c). rewrite <- none. apply filter_In. eauto using above_tip_in_view. }
      rewrite spread_adds_up, (proj1 (solves u I (proj1 middle))) by easy.
      apply total_ext. intros c [J C]%filter_In. pose proof (above_shallower _ _ (child_above _ _ C)).
      pose proof (nodes_depth _ _ J). destruct (le_lt_dec (depth c) (d + stretch)).
      - apply IH; [unfold ltof|easy|]; lia.
      - apply weight_at_end; [easy|]. apply child_step in C as (m & e & heard & ->).
        apply andb_true_iff. now rewrite Nat.leb_le, Nat.ltb_lt.
    Qed.

    Lemma ratios_are_balanced u : In u (nodes V) -> d < depth u <= d + delay + tau ->
      total all (fun p => ratio p * surplus X u past p)%Q == 0%Q.
    Proof.
      intros I early. pose proof room. assert (stretch = 2 * delay + tau + 1) by easy.
      assert (B : balanced V w u) by (apply solves; [easy|..]; fold top bottom; lia).
      apply balance_equation in B. rewrite <- spread_balance, <- B by lia. apply total_ext. intros v J.
      destruct (in_dec view_eq_dec u (above v)) as [A|]; [|rewrite balance_is_local by easy; ring].
      pose proof (above_shallower _ _ A). apply (edges_are_short X t observer) in A; [|easy..].
      now rewrite weight_by_ratios by (easy || lia).
    Qed.

    Lemma ratios_are_equal : exists k, forall p, p < n -> ratio p == k.
    Proof.
      pose proof room. pose proof (two_agents X). assert (stretch = 2 * delay + tau + 1) by easy.
      destruct (greatest all ratio) as (first & F%in_range & most); [now destruct n|].
      destruct (round_below X d) as (s & inside); [lia|]. exists (ratio first). intros last L.
      apply (closed_under_round X s (fun p => ratio p == ratio first)) with first; [|easy..].
      intros p q P (k & K & link) high. specialize (inside k p K P).
      assert (early : s + k < past) by (apply shallow_is_past with p; lia).
      pose proof (held_above_tip _ _ P early) as held.
      apply (listeners_share_greatest X ratio (r (s + k) p)) with past (s + k) p; auto; [lia|..].
      - apply ratios_are_balanced; eauto using above_tip_in_view.
      - intros o O. now apply most, in_range.
      - intros s' o early' O same. rewrite <- high. unfold ratio. rewrite (straight o p); [easy..|].
        rewrite !(crossing_shared d (r (s + k) p) (tip _)); try easy. rewrite same. now apply held_above_tip.
    Qed.
  End Ratios.

  Lemma solution_on_cut w : solution V w -> exists k, forall u, In u (cut V) -> w u == (k * anonymity u)%Q.
  Proof.
    intros solves. destruct stretch_exists as (d & below & over & straight).
    destruct (ratios_are_equal w d) as (k & same); auto. exists k. intros u [I C]%filter_In. fold top in C.
    rewrite <- (spread_uniform (ratio w d)) by auto. apply weight_by_ratios; auto. split; [now apply crosses_deep|].
    destruct (crosses_above _ _ C) as (a & A%(edges_are_short X t observer) & shallow); [|easy..].
    pose proof room. unfold stretch. lia.
  Qed.

  Theorem yields_true_frequencies f : true_frequencies G f -> yields V f.
  Proof.
    intros right. assert (0 < rational n)%Q by (apply rational_positive; lia).
    assert (whole : total (cut V) anonymity == rational n).
    { rewrite <- (seq_length n 0), rational_length, <- (anonymity_on_cut (fun _ => 1%Q)), total_scale. ring. }
    split; [exists anonymity; split; [apply anonymity_is_solution|lra]|].
    intros w (k & W)%solution_on_cut nonzero l. unfold share.
    rewrite (total_ext (cut V) _ _ W), total_scale, whole in *.
    rewrite (total_ext _ w (fun u => k * anonymity u)%Q) by (intros u [I _]%filter_In; auto).
    rewrite total_scale, total_filter, (anonymity_on_cut (fun m => one_if (same_label l m))), (right l), rational_count.
    field. split; [lra|]. intros zero. apply nonzero. rewrite zero. ring.
  Qed.
End Observer.
