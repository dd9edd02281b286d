(* Suitable levels of true views. A whole level that is suitable gives the right census, and one of the first n
   whole levels is suitable. So views of height 2n - 2 agree; and if all views agree, then each agent has its
   ancestor in the common level, which is therefore whole. *)
From Histree Require Export TrueViews Propagation.

Lemma find_app {X} (test : X -> bool) l l' :
  find test (l ++ l') = match find test l with Some x => Some x | None => find test l' end.
Proof. induction l as [|x l IH]; simpl; auto. now destruct (test x). Qed.

Lemma agree_iff how u v :
  agree how u v = true <-> exists L, suitable_level how u = Some L /\ suitable_level how v = Some L.
Proof.
  unfold agree. destruct (suitable_level how u) as [L|], (suitable_level how v) as [L'|];
    try (split; [easy|now intros (? & ? & ?)]).
  split.
  - intros same. exists L. split; auto. f_equal. symmetry. apply same_levels. now destruct compare_lists.
  - intros (? & [= ->] & [= ->]). now rewrite (proj2 (same_levels _ _) eq_refl).
Qed.

Lemma count_one {X} (l : list X) test x y :
  count l test = 1 -> In x l -> In y l -> test x = true -> test y = true -> x = y.
Proof.
  unfold count. intros one Ix Iy tx ty.
  pose proof (proj2 (filter_In test x l) (conj Ix tx)). pose proof (proj2 (filter_In test y l) (conj Iy ty)).
  destruct (filter test l) as [|z []]; simpl in *; intuition (lia || congruence).
Qed.

Lemma count_member v l : NoDup l -> In v l -> count l (fun u => equal u v) = 1.
Proof.
  induction 1 as [|u l new _ IH]; [easy|]. rewrite count_sum in *. simpl.
  destruct (equal_spec u v) as [->|]; [intros _|now intros [|]; auto].
  rewrite sum_zero; auto. intros x I. now destruct (equal_spec x v) as [->|].
Qed.

Section Network.
  Context {G : network} (C : connected G) (U : undirected G) (some : 0 < size G) (how : reading) (s : nat).
  Notation n := (size G). Notation everyone := (seq 0 n). Notation V := (true_view G s).

  Let whole k : level := level_of (map (V k) everyone).
  Let anonymity k v := count everyone (fun p => equal v (V k p)).

  Lemma in_whole k v : In v (whole k) <-> exists p, p < n /\ v = V k p.
  Proof.
    unfold whole. rewrite in_level_of, in_map_iff. setoid_rewrite in_seq.
    split; intros (p & ? & ?); exists p; intuition (auto || lia).
  Qed.

  Lemma own_node k p : p < n -> In (V k p) (whole k).
  Proof. intros. apply in_whole. eauto. Qed.

  Lemma in_tails k q v : In v (tails (V (S k) q)) <-> exists p, (p = q \/ hears G (s + k) q p) /\ v = V k p.
  Proof.
    simpl. rewrite in_sort, in_map_iff. setoid_rewrite in_speakers.
    split; [intros [|(p & ? & ?)]|intros (p & [->|] & ->)]; eauto.
  Qed.

  Lemma in_above v L : In v (above L) <-> exists u, In u L /\ In v (tails u).
  Proof. unfold above. now rewrite in_level_of, in_flat_map. Qed.

  Lemma above_incl k L : incl L (whole (S k)) -> incl (above L) (whole k).
  Proof.
    intros part v (u & (q & small & ->)%part%in_whole & (p & near & ->)%in_tails)%in_above.
    apply own_node. now destruct near as [->|[]].
  Qed.

  Lemma above_holds k L p q : In (V (S k) q) L -> p = q \/ hears G (s + k) q p -> In (V k p) (above L).
  Proof. intros I near. apply in_above. eexists. split; eauto. apply in_tails. eauto. Qed.

  (* L is a level of some view: the true nodes of some agents, in sorted order. *)
  Let partial k L := incl L (whole k) /\ exists l, L = level_of l.

  Lemma partial_above k L : partial (S k) L -> partial k (above L).
  Proof. intros [part _]. split; [now apply above_incl|now eexists]. Qed.

  Lemma partial_bottom k p : p < n -> partial k [V k p].
  Proof. split; [intros v [<-|[]]; now apply own_node|now exists [V k p]]. Qed.

  Lemma partial_whole k L : partial k L -> (forall p, p < n -> In (V k p) L) -> L = whole k.
  Proof.
    intros [part [l ->]] all. apply level_canonical. intros v.
    rewrite <- (in_level_of v l), <- (in_level_of v (map _ _)). split; [apply part|].
    intros (p & small & ->)%in_whole. auto.
  Qed.

  Lemma above_whole k : above (whole (S k)) = whole k.
  Proof.
    apply partial_whole; [apply partial_above; split; [easy|now eexists]|].
    intros p small. apply (above_holds k _ p p); auto using own_node.
  Qed.

  (** The anonymities satisfy the equations of a whole level. *)

  Lemma same_parent k p q : V (S k) p = V (S k) q -> V k p = V k q.
  Proof. apply (f_equal parent). Qed.

  Let only_child k p := children (whole (S k)) (V k p) = 1.

  Lemma same_class k p q : p < n -> q < n -> only_child k p -> equal (V (S k) p) (V (S k) q) = equal (V k p) (V k q).
  Proof.
    intros small small' only. apply eq_true_iff_eq. rewrite !equal_iff. split; [apply same_parent|].
    intros same. apply (count_one _ _ _ _ only); auto using own_node; now apply equal_iff.
  Qed.

  Lemma same_anonymity k p : p < n -> only_child k p -> anonymity (S k) (V (S k) p) = anonymity k (V k p).
  Proof. intros small only. apply count_ext. intros q [_ ?]%in_seq. now apply same_class. Qed.

  Lemma red_counts k p q :
    red (V (S k) p) (V (S k) q) = sum everyone (fun x => links G (s + k) x p * equal (V k q) (V k x)).
  Proof.
    unfold red. cbn [true_view extend heard parent]. rewrite <- sum_speakers, <- (sum_map (V k) _ (equal (V k q))).
    rewrite count_sum. generalize (map (V k) (speakers G (s + k) p)). intros l.
    induction (sort_permutes l); simpl; lia.
  Qed.

  Lemma links_between k p q : p < n -> only_child k p ->
    anonymity (S k) (V (S k) p) * red (V (S k) p) (V (S k) q) =
    sum everyone (fun y => sum everyone (fun x =>
      equal (V k p) (V k y) * (links G (s + k) x y * equal (V k q) (V k x)))).
  Proof.
    intros small only. unfold anonymity. rewrite count_sum, Nat.mul_comm, <- sum_scale.
    apply sum_ext. intros y [_ small']%in_seq. rewrite sum_scale, <- red_counts, <- (same_class k p y) by auto.
    destruct (equal_spec (V (S k) p) (V (S k) y)) as [->|]; cbn [Nat.b2n]; lia.
  Qed.

  Lemma step_equation k p q : p < n -> q < n -> only_child k p -> only_child k q ->
    anonymity (S k) (V (S k) p) * red (V (S k) p) (V (S k) q) =
    anonymity (S k) (V (S k) q) * red (V (S k) q) (V (S k) p).
  Proof.
    intros. rewrite !links_between, sum_swap by auto.
    apply sum_ext. intros x [_ ?]%in_seq. apply sum_ext. intros y [_ ?]%in_seq. rewrite (U _ x y) by auto. lia.
  Qed.

  Lemma strand_equation k p q : p < n -> q < n ->
    anonymity k (V k p) * strand_links k (whole k) (V k p) (V k q) =
    anonymity k (V k q) * strand_links k (whole k) (V k q) (V k p).
  Proof.
    intros small small'. induction k as [|k IH]; cbn [strand_links]; [lia|].
    change (parent (V (S k) ?x)) with (V k x). rewrite above_whole.
    destruct (Nat.eqb_spec (children (whole (S k)) (V k p)) 1) as [one|],
      (Nat.eqb_spec (children (whole (S k)) (V k q)) 1) as [other|]; cbn [andb]; try lia.
    pose proof (step_equation k p q small small' one other) as step. rewrite !same_anonymity in * by auto.
    unfold mutual. rewrite andb_comm. destruct andb; lia.
  Qed.

  Lemma only_children k p : non_branching (whole (S k)) = true -> p < n -> only_child k p.
  Proof.
    unfold non_branching. rewrite above_whole, forallb_forall. intros all small. now apply Nat.eqb_eq, all, own_node.
  Qed.

  Lemma has_child k u : In u (whole k) -> 0 < children (whole (S k)) u.
  Proof.
    intros (p & small & ->)%in_whole. apply count_pos. exists (V (S k) p). split; [now apply own_node|apply equal_refl].
  Qed.

  Lemma no_leaves k : no_leaf_above k (whole k) = true.
  Proof.
    induction k as [|k IH]; cbn [no_leaf_above]; auto. rewrite above_whole, IH, andb_true_r.
    apply forallb_forall. intros u I. now apply Nat.ltb_lt, has_child.
  Qed.

  (* What the two readings have in common on a whole level. *)
  Let links_of k := match how with ByLastStep => red | ByStrands => strand_links k (whole k) end.
  Let tried k := match how with ByLastStep => non_branching (whole k) | ByStrands => true end.

  Lemma weights_of_whole k : weights how (whole k) = if tried k then solve (links_of k) (whole k) else None.
  Proof.
    unfold weights, tried, links_of. destruct how; auto.
    replace (match whole k with [] => 0 | v :: _ => height v end) with k; [now rewrite no_leaves|].
    pose proof (own_node k 0 some) as I. pose proof (in_whole k) as nodes. destruct (whole k) as [|v ?]; [easy|].
    destruct (proj1 (nodes v) (in_eq _ _)) as (p & _ & ->). now rewrite true_height.
  Qed.

  Lemma whole_spec k :
    match weights how (whole k) with
    | Some ws => same_averages (map (fun '(u, w) => (label_at u, w)) ws) (everybody G)
    | None => tried k = true -> ~ linked (links_of k) (whole k)
    end.
  Proof.
    rewrite weights_of_whole. destruct (tried k) eqn:try; [|easy].
    unshelve epose proof (solve_spec (links_of k) (whole k) (anonymity k) (level_NoDup _) _ _ _) as spec.
    - intros u v (p & small & ->)%in_whole (q & small' & ->)%in_whole. unfold links_of, tried in *.
      destruct how; [|now apply strand_equation].
      destruct k; [unfold red, count; simpl; lia|]. apply step_equation; auto using only_children.
    - intros empty. pose proof (own_node k 0 some) as I. now rewrite empty in I.
    - intros v (p & small & ->)%in_whole. apply count_pos. exists p. rewrite in_seq, equal_refl. split; auto. lia.
    - destruct solve as [ws|]; auto. destruct spec as (c & nonzero & all & good).
      apply (proportion_is_right G (V k) (whole k) c); auto using own_node, true_label. apply level_NoDup.
  Qed.

  (** One of the first n whole levels is suitable. *)

  Lemma red_link k p q : hears G (s + k) p q -> 0 < red (V (S k) p) (V (S k) q).
  Proof.
    intros [small link]. rewrite red_counts. eapply Nat.lt_le_trans; [|apply (sum_term _ _ q), in_seq; lia].
    cbv beta. rewrite equal_refl. simpl. lia.
  Qed.

  Lemma non_branching_suitable k : non_branching (whole (S k)) = true -> weights how (whole (S k)) <> None.
  Proof.
    intros plain unsuitable. pose proof (whole_spec (S k)) as spec. rewrite unsuitable in spec.
    apply spec; [unfold tried; now destruct how|]. clear spec unsuitable.
    intros inside u v (a & small & ->)%in_whole (b & small' & ->)%in_whole yes no.
    destruct (link_out C (s + k) (fun p => inside (V (S k) p)) a small yes) as [all|(p & q & qn & forth & ? & ?)];
      [rewrite all in no by auto; easy|].
    pose proof (hears_back _ _ _ U qn forth) as back. pose proof (proj1 forth) as pn.
    apply red_link, Nat.ltb_lt in forth, back.
    exists (V (S k) p), (V (S k) q). repeat split; auto using own_node.
    unfold links_of, mutual. destruct how; [now rewrite forth, back|]. cbn [strand_links].
    change (parent (V (S k) ?x)) with (V k x). unfold mutual.
    rewrite (only_children k p), (only_children k q), forth, back by auto. cbn [Nat.eqb andb].
    apply Nat.ltb_lt in forth, back. apply andb_true_intro. split; apply Nat.ltb_lt; lia.
  Qed.

  Lemma single_suitable : length (whole 0) <= 1 -> weights how (whole 0) <> None.
  Proof.
    pose proof (own_node 0 0 some) as I. destruct (whole 0) as [|v []]; simpl; try (easy || lia).
    destruct I as [->|[]]. now destruct how.
  Qed.

  Lemma branching_widens k : non_branching (whole (S k)) = false -> length (whole k) < length (whole (S k)).
  Proof.
    intros branches. apply Nat.nle_gt. intros narrow. apply not_true_iff_false in branches. apply branches.
    unfold non_branching. rewrite above_whole. apply forallb_forall. intros u I. apply Nat.eqb_eq. symmetry.
    apply (sum_tight (whole k) (fun _ => 1) _ (has_child k)); auto. rewrite <- length_sum, <- narrow, length_sum.
    unfold children. erewrite sum_ext by (intros; apply count_sum). rewrite sum_swap. apply sum_le.
    intros v (p & small & ->)%in_whole. rewrite <- count_sum, count_member; auto; [apply level_NoDup|].
    now apply (own_node k).
  Qed.

  Let suitable L := if weights how L then true else false.

  Lemma suitable_or_wide k : find suitable (levels k (whole k)) = None -> k + 2 <= length (whole k).
  Proof.
    induction k as [|k IH]; cbn [levels]; rewrite ?find_app, ?above_whole.
    - destruct (le_lt_dec (length (whole 0)) 1) as [single%single_suitable|]; auto.
      cbn [find]. unfold suitable. now destruct weights.
    - destruct (find suitable (levels k _)); [easy|]. specialize (IH eq_refl).
      destruct (non_branching (whole (S k))) eqn:step; [|apply branching_widens in step; lia].
      apply non_branching_suitable in step. cbn [find]. unfold suitable. now destruct weights.
  Qed.

  Lemma narrow k : length (whole k) <= n.
  Proof.
    rewrite <- (seq_length n 0), <- (map_length (V k)). apply NoDup_incl_length; [apply level_NoDup|].
    intros v. apply in_level_of.
  Qed.

  (** A view holds whole levels from n - 1 steps above its bottom. *)

  Lemma levels_split j k : forall L, exists rest, levels (j + k) L = levels k (Nat.iter j above L) ++ rest.
  Proof.
    induction j as [|j IH]; intros L; [exists []; now rewrite app_nil_r|].
    destruct (IH (above L)) as [rest split]. exists (rest ++ [L]). cbn [levels plus]. rewrite split, app_assoc.
    do 3 f_equal. clear. induction j; simpl in *; congruence.
  Qed.

  Lemma whole_in_time j k a : a < n -> n - 1 <= j -> Nat.iter j above [V (j + k) a] = whole k.
  Proof.
    intros small long. apply partial_whole.
    - clear long. revert k. induction j as [|j IH]; intros k; [now apply partial_bottom|].
      apply partial_above. rewrite Nat.add_succ_comm. apply IH.
    - intros q small'. replace k with (j + k - j) at 1 by lia. revert q small'.
      apply (flood C (fun i => s + (j + k - S i))
        (fun i p => In (V (j + k - i) p) (Nat.iter i above [V (j + k) a])) j a);
        auto; [rewrite Nat.sub_0_r; now left|].
      intros i p q early small' near I. replace (j + k - i) with (S (j + k - S i)) in I by lia.
      apply (above_holds _ _ q p I). destruct near; auto using hears_back.
  Qed.

  Lemma tall_views_agree h p q : 2 * n - 2 <= h -> p < n -> q < n -> agree how (V h p) (V h q) = true.
  Proof.
    intros tall small small'. set (k := h - (n - 1)).
    destruct (find suitable (levels k (whole k))) as [L|] eqn:found;
      [|apply suitable_or_wide in found; pose proof (narrow k); lia].
    enough (forall a, a < n -> suitable_level how (V h a) = Some L) by (apply agree_iff; eauto).
    intros a ?. unfold suitable_level. rewrite true_height. replace h with (n - 1 + k) by lia.
    destruct (levels_split (n - 1) k [V (n - 1 + k) a]) as [rest ->]. fold suitable.
    now rewrite find_app, whole_in_time, found.
  Qed.

  (** If all views agree, then they are right. *)

  Lemma levels_hold_ancestor p k : forall L L', partial k L -> In (V k p) L -> In L' (levels k L) ->
    exists j, partial j L' /\ In (V j p) L'.
  Proof.
    induction k as [|k IH]; intros L L' part own; cbn [levels]; [intros [<-|[]]; eauto|].
    intros [I|[<-|[]]]%in_app_or; eauto using partial_above, above_holds.
  Qed.

  Lemma agreement_spreads h a L : (forall p q, q < n -> hears G (s + h) q p -> agree how (V h q) (V h p) = true) ->
    a < n -> suitable_level how (V h a) = Some L -> forall p, p < n -> suitable_level how (V h p) = Some L.
  Proof.
    intros agreed small found. apply (spreads C (s + h) _ a); auto.
    intros p q ? (L' & ? & ?)%agreed%agree_iff; congruence.
  Qed.

  Lemma agreement_is_right h :
    (forall p q, q < n -> hears G (s + h) q p -> agree how (V h q) (V h p) = true) ->
    forall a, a < n -> suitable_level how (V h a) <> None ->
    exists c, census_of how (V h a) = Some c /\ same_averages c (everybody G).
  Proof.
    intros agreed a small has. unfold census_of. destruct (suitable_level how (V h a)) as [L|] eqn:found; [|easy].
    pose proof (agreement_spreads h a L agreed small found) as common.
    assert (ancestor : forall p, p < n -> exists j, partial j L /\ In (V j p) L).
    { intros p small'. destruct (find_some _ _ (common p small')) as [I _]. rewrite true_height in I.
      apply (levels_hold_ancestor p h [V h p]); auto using partial_bottom, in_eq. }
    destruct (ancestor a small) as (k & part & _). apply find_some, proj2 in found.
    enough (L = whole k) as ->.
    - pose proof (whole_spec k). destruct weights; [simpl; eauto|easy].
    - apply (partial_whole k L part). intros p (j & _ & I)%ancestor.
      destruct (proj1 (in_whole _ _) (proj1 part _ I)) as (q & _ & same).
      apply (f_equal height) in same. rewrite !true_height in same. now subst.
  Qed.
End Network.
